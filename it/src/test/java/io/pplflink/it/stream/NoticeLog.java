package io.pplflink.it.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pplflink.it.Eventually;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** What jobs in this JVM say on standard error while it is open. */
public final class NoticeLog implements AutoCloseable {
  private final PrintStream before = System.err;
  private final ByteArrayOutputStream said = new ByteArrayOutputStream();

  public NoticeLog() {
    System.setErr(new PrintStream(said, true, UTF_8));
  }

  public String text() {
    return said.toString(UTF_8);
  }

  void await(String words) throws Exception {
    Eventually.holds("a notice says: " + words, () -> text().contains(words));
  }

  @Override
  public void close() {
    System.setErr(before);
    before.print(text());
  }
}
