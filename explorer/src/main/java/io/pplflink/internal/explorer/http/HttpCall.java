package io.pplflink.internal.explorer.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/** One request and its response, for a thread that may block. */
public final class HttpCall {
  public static final String JSON_TYPE = "application/json; charset=UTF-8";

  private static final int MOST_BODY_BYTES = 1 << 20;
  private static final int MOST_SKIPPED_BYTES = 32 << 20;
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final Request request;
  private final Response response;
  private final InputStream in;
  private @Nullable OutputStream out;
  private boolean bodyRead;
  private boolean sendingLines;

  public HttpCall(Request request, Response response) {
    this.request = request;
    this.response = response;
    in = Content.Source.asInputStream(request);
  }

  public String method() {
    return request.getMethod();
  }

  public String path() {
    return Request.getPathInContext(request);
  }

  /** A parameter of the URL. */
  public Optional<String> parameter(String name) {
    try {
      return Optional.ofNullable(Request.extractQueryParameters(request).getValue(name));
    } catch (RuntimeException e) {
      throw new HttpRefusal(
          HttpStatus.BAD_REQUEST_400, "the URL's parameters are not encoded properly");
    }
  }

  /** The body, which must be a JSON object. */
  public JsonNode body() throws IOException {
    byte[] bytes =
        request.getLength() > MOST_BODY_BYTES ? null : in.readNBytes(MOST_BODY_BYTES + 1);
    if (bytes == null || bytes.length > MOST_BODY_BYTES) {
      throw new HttpRefusal(
          HttpStatus.PAYLOAD_TOO_LARGE_413, "the request is larger than the limit of 1 MiB");
    }
    bodyRead = true;
    String fault;
    try {
      JsonNode body = JSON.readTree(bytes);
      if (body.isObject()) {
        return body;
      }
      fault = "";
    } catch (JsonProcessingException e) {
      fault = ": " + e.getOriginalMessage();
    }
    throw new HttpRefusal(
        HttpStatus.BAD_REQUEST_400,
        "the body must be a JSON object such as {\"query\": \"source=logs\"}" + fault);
  }

  public void header(String name, String value) {
    response.getHeaders().put(name, value);
  }

  /**
   * Prepares for an answer that may take long, during which {@link #clientHasGone} may be asked.
   */
  public void expectLongWait() {
    // To look for the end of the connection is to read from it, which would swallow a next request.
    response.getHeaders().put(HttpHeader.CONNECTION, "close");
    request.addIdleTimeoutListener(timeout -> false);
  }

  public boolean clientHasGone() {
    try {
      return request
              .getConnectionMetaData()
              .getConnection()
              .getEndPoint()
              .fill(BufferUtil.allocate(256))
          < 0;
    } catch (IOException e) {
      return true;
    }
  }

  public boolean hasAnswered() {
    return out != null;
  }

  /** Starts the response, and gives its body. */
  public OutputStream answer(int status, String contentType) {
    // A body that was not read ends the connection, and the client must know not to use it again.
    if (!bodyRead && !method().equals("GET")) {
      response.getHeaders().put(HttpHeader.CONNECTION, "close");
    }
    response.setStatus(status);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, contentType);
    out = Content.Sink.asOutputStream(response);
    return out;
  }

  public void answerJson(int status, Object value) throws IOException {
    answer(status, JSON_TYPE).write(json(value));
  }

  /** Adds a line to a response of JSON Lines. */
  public void sendLine(Object value) throws IOException {
    OutputStream lines = out != null ? out : answer(HttpStatus.OK_200, "application/x-ndjson");
    sendingLines = true;
    byte[] json = json(value);
    byte[] line = Arrays.copyOf(json, json.length + 1);
    line[json.length] = '\n';
    lines.write(line);
  }

  public boolean isSendingLines() {
    return sendingLines;
  }

  public void finish() throws IOException {
    if (out != null) {
      out.close();
    }
    if (!bodyRead) {
      skipBody();
    }
  }

  /** A client that is still sending would get a broken pipe, and never read why it was refused. */
  private void skipBody() {
    try {
      in.skipNBytes(MOST_SKIPPED_BYTES);
    } catch (IOException ended) {
      // The body or the connection has ended, which is what this waits for.
    }
  }

  public static byte[] json(Object value) throws IOException {
    return JSON.writeValueAsBytes(value);
  }
}
