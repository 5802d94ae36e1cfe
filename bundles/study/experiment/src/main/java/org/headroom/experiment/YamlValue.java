package org.headroom.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.text.DecodedText;
import org.headroom.text.JsonCursor;

/**
 * A value in a YAML or JSON file that knows its name and its line.
 *
 * @param keyLine the line of its key, which for a nested value is above its own
 * @param children a list's items or a map's fields
 */
record YamlValue(
    String file,
    String name,
    int keyLine,
    int line,
    Kind kind,
    String scalar,
    List<YamlValue> children) {
  private static final int MOST_BYTES = 16 << 20;
  private static final System.Logger LOG = System.getLogger(YamlValue.class.getName());

  enum Kind {
    SCALAR,
    LIST,
    MAP
  }

  static YamlValue read(Path path) {
    if (path.toFile().length() > MOST_BYTES) {
      throw new BadInputException(
          path + ": it is larger than the limit of 16 MiB for an experiment file; check the path");
    }
    byte[] content = InputFile.read(path).input().content();
    try {
      DecodedText text =
          DecodedText.decode(
              content,
              MOST_BYTES,
              "an experiment file in YAML or JSON",
              note -> LOG.log(System.Logger.Level.INFO, "note: " + path + ": " + note));
      // JSON is YAML, but for the tabs and the DEL that it may hold.
      return JsonCursor.read(
          JsonCursor.isWellFormed(text) ? text : text.yamlAsJson(false),
          in -> document(path.toString(), in));
    } catch (BadInputException e) {
      throw e.at(path.toString());
    }
  }

  private static YamlValue document(String file, JsonCursor in) throws IOException {
    in.requireObject("the file");
    YamlValue root = value(file, "the file", in.line(), in);
    in.requireEnd();
    return root;
  }

  private static YamlValue value(String file, String name, int keyLine, JsonCursor in)
      throws IOException {
    Kind kind = in.isObject() ? Kind.MAP : in.isList() ? Kind.LIST : Kind.SCALAR;
    int line = in.line();
    List<YamlValue> children = new ArrayList<>();
    while (kind != Kind.SCALAR && in.nextItem()) {
      int keyAt = in.line();
      String key = kind == Kind.MAP ? in.takeKey() : name;
      children.add(value(file, key, keyAt, in));
    }
    return new YamlValue(file, name, keyLine, line, kind, in.literal(), children);
  }

  String place() {
    return file + ", line " + line;
  }

  BadInputException error(String problem) {
    return new BadInputException(place() + ": " + problem);
  }

  boolean isMap() {
    return kind == Kind.MAP;
  }

  String text() {
    if (name.contains("=")) {
      throw error("'" + name + "' was split off at a comma; put quotes around the whole service");
    }
    if (kind != Kind.SCALAR) {
      throw error(
          name
              + " takes one value; several belong under 'sweep', and a service is written NAME:key=value");
    }
    return scalar;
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
    return kind == Kind.LIST ? children : List.of(this);
  }

  List<YamlValue> fields() {
    if (scalar.isEmpty()) {
      return List.of();
    }
    if (!isMap()) {
      throw error(
          name + " must hold keys and values; write 'key: value', with a space after the colon");
    }
    List<String> keys = new ArrayList<>();
    for (YamlValue field : children) {
      if (Spelling.match(field.name, keys).isPresent()) {
        throw field.atKey().error("'" + field.name + "' is given twice; keep one");
      }
      keys.add(field.name);
    }
    return children;
  }

  Optional<YamlValue> find(String key) {
    return fields().stream()
        .filter(field -> Spelling.match(field.name, List.of(key)).isPresent())
        .findFirst();
  }

  /** The line of a key, where {@link #place} of a nested value is the line below. */
  YamlValue key(String key) {
    return find(key).map(YamlValue::atKey).orElse(this);
  }

  private YamlValue atKey() {
    return new YamlValue(file, name, keyLine, keyLine, kind, scalar, children);
  }
}
