# An image for application mode. It is not built or run in CI, which has no Docker engine.
# From the root of a checkout, after `mvn package`:
#   docker build -f examples/deploy/Dockerfile -t ppl-flink .
FROM flink:2.2-java17

COPY cli/target/ppl-flink-job.jar /opt/flink/usrlib/ppl-flink-job.jar
COPY examples/deploy/ppl.yaml /opt/flink/ppl.yaml

# A sink needs a file system that can resume a write. For s3://, Presto's cannot.
RUN mkdir -p /opt/flink/plugins/s3 && cp /opt/flink/opt/flink-s3-fs-hadoop-*.jar /opt/flink/plugins/s3/
