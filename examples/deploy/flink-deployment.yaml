# For Flink's Kubernetes operator, with the image of the Dockerfile beside this. It is not run in CI.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: ppl-logs
spec:
  image: ppl-flink
  flinkVersion: v2_2
  serviceAccount: flink
  # The operator chooses the state to resume from, so the job is given no --checkpoint-dir.
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    execution.checkpointing.interval: 30s
    execution.checkpointing.dir: s3://logs/state/checkpoints
    execution.checkpointing.savepoint-dir: s3://logs/state/savepoints
    high-availability.type: kubernetes
    high-availability.storageDir: s3://logs/state/ha
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    ppl.job.id: ppl-logs
  podTemplate:
    spec:
      containers:
        - name: flink-main-container
          env:
            - {name: KAFKA_SERVERS, value: "kafka:9092"}
  jobManager:
    resource: {cpu: 1, memory: 2g}
  taskManager:
    resource: {cpu: 2, memory: 4g}
  job:
    jarURI: local:///opt/flink/usrlib/ppl-flink-job.jar
    args: [--config, /opt/flink/ppl.yaml, --sink, lake, --dead-letter, dead, "source=logs | window 1m"]
    parallelism: 4
    upgradeMode: savepoint
