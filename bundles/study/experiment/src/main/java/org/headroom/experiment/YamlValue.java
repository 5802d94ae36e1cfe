package org.headroom.experiment;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A value in a YAML or JSON file that knows its name and its line. No object is ever built. */
record YamlValue(String file, String name, Node node) {
  private static final int MOST_BYTES = 16 << 20;

  static YamlValue read(Path path) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(MOST_BYTES);
    options.setMergeOnCompose(true);
    if (path.toFile().length() > MOST_BYTES) {
      throw new BadInputException(
          path + ": it is larger than the limit of 16 MiB for an experiment file; check the path");
    }
    String text = InputFile.read(path).input().text();
    try {
      // JSON is YAML, but for the tabs and the DEL that it may hold.
      String yaml =
          text.stripLeading().startsWith("{")
              ? text.replace('\t', ' ').replace("\177", "\\x7f")
              : text;
      Node root = new Yaml(options).compose(new StringReader(yaml));
      if (root == null) {
        throw new BadInputException(
            path + ": it is empty; 'headroom sweep --help' shows an experiment file");
      }
      return new YamlValue(path.toString(), "the file", root);
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark();
      String line = mark == null ? "" : ", line " + (mark.getLine() + 1);
      throw new BadInputException(
          "%s%s: %s; check the indentation, the brackets and the quotes"
              .formatted(path, line, e.getProblem()),
          e);
    } catch (YAMLException | ClassCastException | StackOverflowError e) {
      throw new BadInputException(
          "%s: this is not a plain YAML text (%s); check the path".formatted(path, e.getMessage()),
          e);
    }
  }

  String place() {
    return file + ", line " + (node.getStartMark().getLine() + 1);
  }

  BadInputException error(String problem) {
    return new BadInputException(place() + ": " + problem);
  }

  boolean isMap() {
    return node instanceof MappingNode;
  }

  String text() {
    if (name.contains("=")) {
      throw error("'" + name + "' was split off at a comma; put quotes around the whole service");
    }
    if (!(node instanceof ScalarNode scalar)) {
      throw error(
          name
              + " takes one value; several belong under 'sweep', and a service is written NAME:key=value");
    }
    return scalar.getValue();
  }

  /** The text as read by a parser, whose complaints get this place. */
  <T> T as(Function<String, T> parser) {
    String text = text();
    try {
      return parser.apply(text);
    } catch (BadInputException e) {
      throw e.at(place());
    }
  }

  long whole(long low, long high) {
    return as(text -> SettingParser.whole(name, text, low, high));
  }

  GivenSetting given() {
    if (text().isBlank()) {
      throw error(name + " has no value; give one, or remove the key");
    }
    return new GivenSetting(name, text(), place());
  }

  /** A single value counts as a list of one. */
  List<YamlValue> list() {
    return node instanceof SequenceNode sequence
        ? sequence.getValue().stream().map(element -> new YamlValue(file, name, element)).toList()
        : List.of(this);
  }

  List<YamlValue> fields() {
    if (node instanceof ScalarNode scalar && scalar.getValue().isEmpty()) {
      return List.of();
    }
    if (!(node instanceof MappingNode mapping)) {
      throw error(
          name + " must hold keys and values; write 'key: value', with a space after the colon");
    }
    Map<String, YamlValue> fields = new LinkedHashMap<>();
    for (NodeTuple pair : mapping.getValue()) {
      YamlValue key = new YamlValue(file, "a key", pair.getKeyNode());
      if (fields.put(
              Spelling.match(key.text(), fields.keySet()).orElse(key.text()),
              new YamlValue(file, key.text(), pair.getValueNode()))
          != null) {
        throw key.error("'" + key.text() + "' is given twice; keep one");
      }
    }
    return List.copyOf(fields.values());
  }

  Optional<YamlValue> find(String key) {
    return fields().stream()
        .filter(field -> Spelling.match(field.name, List.of(key)).isPresent())
        .findFirst();
  }

  YamlValue get(String key) {
    return find(key)
        .orElseThrow(() -> error(name + " lacks '" + key + "'; use a manifest as it was written"));
  }

  /** The line of a key, where {@link #place} of a nested value is the line below. */
  YamlValue key(String key) {
    if (node instanceof MappingNode mapping) {
      for (NodeTuple pair : mapping.getValue()) {
        if (pair.getKeyNode() instanceof ScalarNode scalar && scalar.getValue().equals(key)) {
          return new YamlValue(file, key, scalar);
        }
      }
    }
    return this;
  }
}
