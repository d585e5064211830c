package io.pplflink.internal.file.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HiddenPartTest {
  @TempDir Path folder;

  @Test
  void resumesFromWhatItsCheckpointCountedAndLeavesLaterCheckpointsValid() throws IOException {
    try (var part = new HiddenPart(target())) {
      HiddenPart.Saved first = append(part, "a\n");
      HiddenPart.Saved second = append(part, "b\n");

      assertThat(resumed(first, "c\n")).isEqualTo("a\nc\n");
      assertThat(resumed(second, "d\n")).isEqualTo("a\nb\nd\n");
    }
  }

  @Test
  void resumesFromAFileThatHasSinceGotItsName() throws IOException {
    try (var part = new HiddenPart(target())) {
      HiddenPart.Saved first = append(part, "a\n");
      Files.move(Path.of(append(part, "b\n").path()), target().resolve("part-1.jsonl"));

      assertThat(resumed(first, "c\n")).isEqualTo("a\nc\n");
    }
  }

  @Test
  void refusesToResumeFromOtherBytes() throws IOException {
    try (var part = new HiddenPart(target())) {
      HiddenPart.Saved saved = append(part, "a\n");
      Files.delete(Path.of(saved.path()));
      Files.writeString(target().resolve("part-0.jsonl"), "x\ny\n");

      assertThatThrownBy(() -> HiddenPart.resume(target(), saved))
          .rootCause()
          .hasMessageContaining("rows of an open window are lost")
          .hasMessageContaining(saved.path());
    }
  }

  @Test
  void aFileThatIsDeletedWhileOpenIsWrittenAgain() throws IOException {
    try (var part = new HiddenPart(target())) {
      Files.delete(Path.of(append(part, "a\n").path()));

      assertThat(resumed(append(part, "b\n"), "c\n")).isEqualTo("a\nb\nc\n");
    }
  }

  @Test
  void goesOnAfterItHasGivenUpItsDescriptor() throws IOException {
    try (var part = new HiddenPart(target())) {
      append(part, "a\n");
      part.close();

      assertThat(resumed(append(part, "b\n"), "")).isEqualTo("a\nb\n");
    }
  }

  @Test
  void aRestartThatFailsBeforeItsFirstCheckpointLeavesNoCopy() throws IOException {
    var part = new HiddenPart(target());
    HiddenPart.Saved saved = append(part, "a\n");
    part.abandon();

    HiddenPart.resume(target(), saved).abandon();

    assertThat(target().toFile().listFiles()).containsExactly(new File(saved.path()));
  }

  private Path target() {
    return folder.resolve("window");
  }

  private static HiddenPart.Saved append(HiddenPart part, String text) throws IOException {
    part.append(text.getBytes(UTF_8));
    return part.persist();
  }

  private String resumed(HiddenPart.Saved saved, String more) throws IOException {
    try (HiddenPart part = HiddenPart.resume(target(), saved)) {
      return Files.readString(Path.of(append(part, more).path()));
    }
  }
}
