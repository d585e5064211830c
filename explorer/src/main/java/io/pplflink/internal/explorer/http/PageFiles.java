package io.pplflink.internal.explorer.http;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** The page's own files and its libraries, from the class path. They hold no data. */
public final class PageFiles {
  private static final Pattern OWN = Pattern.compile("(/[a-z-]+)+\\.(html|js|css|svg)");
  private static final Pattern LIBRARY =
      Pattern.compile("/lib/(codemirror|uplot)((?:/[\\w-]+)+(?:\\.\\w+)*\\.(?:js|css))");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private PageFiles() {}

  public static void serve(HttpCall call) throws IOException {
    String path = call.path().equals("/") ? "/index.html" : call.path();
    try (InputStream file = open(path)) {
      if (file == null) {
        throw new HttpRefusal(
            HttpStatus.NOT_FOUND_404,
            "there is nothing at this path; queries go to POST /_plugins/_ppl");
      }
      byte[] bytes = file.readAllBytes();
      call.answer(
              HttpStatus.OK_200,
              TYPES.get(path.substring(path.lastIndexOf('.') + 1)) + "; charset=UTF-8")
          .write(bytes);
    }
  }

  private static @Nullable InputStream open(String path) throws IOException {
    Matcher library = LIBRARY.matcher(path);
    if (library.matches()) {
      String name = library.group(1);
      return PageFiles.class.getResourceAsStream(
          "/META-INF/resources/webjars/" + name + "/" + versionOf(name) + library.group(2));
    }
    return OWN.matcher(path).matches()
        ? PageFiles.class.getResourceAsStream("/io/pplflink/explorer" + path)
        : null;
  }

  /** From the WebJar itself, so that only the build names a version. */
  private static String versionOf(String library) throws IOException {
    try (InputStream file =
        PageFiles.class.getResourceAsStream(
            "/META-INF/maven/org.webjars.npm/" + library + "/pom.properties")) {
      var properties = new Properties();
      properties.load(
          requireNonNull(file, () -> "the WebJar of " + library + " is not on the class path"));
      return properties.getProperty("version", "");
    }
  }
}
