package io.pplflink.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Adds one field, removes one, and writes all the others as JSON. */
final class KeepEveryField implements Workload {
  static final String PPL = "source=logs | eval slow = duration_ms > 1000 | fields - user_id";

  @Override
  public String title() {
    return "Keep every field, and write JSON";
  }

  @Override
  public List<Contender> contenders(Engines engines) {
    return List.of(
        writing(
            "ppl-flink, as a job",
            engines,
            (input, folder) ->
                engines.ppl.writeJsonInJob(PPL, input, json -> BufferedFiles.in(folder, json))),
        writing(
            "ppl-flink, with no cluster",
            engines,
            (input, folder) -> engines.ppl.writeJson(PPL, input, folder.resolve("out.jsonl"))),
        writing(
            "DataStream job on Jackson trees",
            engines,
            (input, folder) ->
                JacksonPeer.rewrite(
                    engines.cluster,
                    input,
                    folder,
                    record ->
                        record
                            .put("slow", record.path("duration_ms").asDouble() > 1000)
                            .remove("user_id"))));
  }

  private static Contender writing(String name, Engines engines, Rewrite rewrite) {
    return new Contender(
        name,
        input -> {
          Path folder = engines.newFolder();
          rewrite.run(input, folder);
          return () -> Answer.ofJsonIn(folder);
        });
  }

  private interface Rewrite {
    void run(Path input, Path folder) throws IOException;
  }
}
