package io.pplflink.internal.options;

import io.pplflink.diagnostic.PplException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads YAML with every scalar left as text, so that {@code no} and {@code 007} stay as typed. */
final class YamlFile {
  private final Path file;

  private YamlFile(Path file) {
    this.file = file;
  }

  static Setting read(Path file) {
    var options = new LoaderOptions();
    options.setMergeOnCompose(true);
    try (Reader text = new UnicodeReader(Files.newInputStream(file))) {
      Node root = new Yaml(options).compose(text);
      return root == null ? new Setting(null, 0) : new YamlFile(file).setting(root, 1);
    } catch (NoSuchFileException e) {
      throw PplException.semantic("there is no configuration file '" + file + "'");
    } catch (MarkedYAMLException e) {
      // The library's own message quotes the line, which may hold a password.
      String problem = e.getProblem().replaceFirst("(alias|character|, but|:) .*", "$1");
      throw PplException.semantic(
              "%s:%d: not valid YAML at column %d: %s"
                  .formatted(
                      file,
                      e.getProblemMark().getLine() + 1,
                      e.getProblemMark().getColumn() + 1,
                      problem.replaceFirst("(, but|:)$", "")))
          .withHint(
              "indent with spaces, and quote a value that holds ': ', '{' or starts with '*'");
    } catch (IOException | YAMLException e) {
      String cause = Files.isReadable(file) ? "it is not a file of UTF-8 text" : "access denied";
      throw PplException.semantic("cannot read the configuration '" + file + "': " + cause);
    }
  }

  private Setting setting(Node node, int line) {
    if (node.isTwoStepsConstruction()) {
      throw mistake(node, "this value contains itself");
    } else if (node instanceof ScalarNode scalar) {
      return new Setting(
          Tag.NULL.equals(scalar.getTag()) ? null : scalar.getValue(), line, scalar.isPlain());
    } else if (node instanceof SequenceNode list) {
      return new Setting(
          list.getValue().stream().map(element -> setting(element, lineOf(element))).toList(),
          line);
    }
    Map<String, Setting> members = new LinkedHashMap<>();
    for (NodeTuple member : ((MappingNode) node).getValue()) {
      if (!(member.getKeyNode() instanceof ScalarNode key)) {
        throw mistake(member.getKeyNode(), "a key must be text");
      } else if (members.put(key.getValue(), setting(member.getValueNode(), lineOf(key))) != null) {
        throw mistake(key, "the key '" + key.getValue() + "' is given twice");
      }
    }
    return new Setting(members, line);
  }

  private PplException mistake(Node node, String message) {
    return PplException.semantic(file + ":" + lineOf(node) + ": " + message);
  }

  private static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }
}
