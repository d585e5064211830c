# Prometheus rules for ppl-flink jobs. They work with `ppl run --prometheus`, and with Flink's own reporter on a cluster.
groups:
  - name: ppl-flink
    rules:
      - alert: PplFallsBehind
        expr: sum by (job_name) (flink_taskmanager_job_task_operator_pendingRecords) > 1000000
        for: 10m
        annotations:
          summary: "{{ $labels.job_name }} has {{ $value | humanize }} unread messages"

      - alert: PplGivesUpRecords
        expr: sum by (job_name) (increase(flink_taskmanager_job_task_operator_ppl_dead[5m])) > 0
        annotations:
          summary: "{{ $labels.job_name }} has dead letters: late, timeless or malformed records"

      # Records come, and event time does not move: no window closes.
      - alert: PplWatermarkStalls
        expr: |
          sum by (job_name) (increase(flink_taskmanager_job_task_operator_ppl_read[10m])) > 0
          and
          sum by (job_name) (changes(flink_taskmanager_job_task_currentInputWatermark[10m])) == 0
        for: 5m
        annotations:
          summary: "{{ $labels.job_name }} reads records, and closes no window"
