# Alerts, metrics and a route over one topic, as one job:
#   ppl test tests.yaml
#   ppl explain -c ppl.yaml
#   ppl run -c ppl.yaml --checkpoint-dir state
sources:
  logs:
    kafka: {bootstrap_servers: "${KAFKA:-localhost:9092}", topic: logs}
  owners:
    path: owners.csv

sinks:
  alerts:
    kafka: {bootstrap_servers: "${KAFKA:-localhost:9092}", topic: alerts}
  archive:
    path: archive
    window: 1m

queries:
  slow:
    query: source=logs | where duration_ms > 2000 | fields service, trace_id, duration_ms
    sink: alerts
  out-of-memory:
    query: source=logs | where message like '%OutOfMemoryError%' | lookup owners service | fields service, team
    sink: alerts
  error-burst:
    file: error-burst.ppl
    sink: alerts
  errors:
    query: source=logs | where status >= 500
    sink: archive
  traffic:
    query: source=logs | window 1m | stats count() as requests, avg(duration_ms) as mean_ms by service
    sink: archive

live_queries:
  kafka: {bootstrap_servers: "${KAFKA:-localhost:9092}", topic: rules}
  source: logs
  sink: alerts
