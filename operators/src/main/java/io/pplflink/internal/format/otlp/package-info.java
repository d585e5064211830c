/** The format {@code otlp}: OpenTelemetry's logs, in JSON or protobuf. */
package io.pplflink.internal.format.otlp;
