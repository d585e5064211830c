sources:
  logs: {kafka: {bootstrap_servers: "${KAFKA_SERVERS}", topic: logs}}
sinks:
  lake: {path: "s3://logs/windows", format: parquet, layout: parts}
  dead: {path: "s3://logs/dead"}
