package org.headroom.experiment;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.text.DecodedText;
import org.headroom.text.JsonCursor;

/**
 * A value in a YAML or JSON file that knows its name and its place.
 *
 * @param place the file and the line; for a field, that of its key
 * @param children a list's items or a map's fields
 */
record YamlValue(String place, String name, Kind kind, String scalar, List<YamlValue> children) {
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
    Consumer<String> notes =
        note -> LOG.log(System.Logger.Level.INFO, "note: " + path + ": " + note);
    return InputFile.read(path)
        .input()
        .parse("an experiment file in YAML or JSON", notes, text -> document(path, text));
  }

  private static YamlValue document(Path file, DecodedText text) {
    // JSON is YAML, but for the tabs and the DEL that it may hold.
    return JsonCursor.read(
        JsonCursor.isWellFormed(text) ? text : text.yamlAsJson(false),
        in -> {
          in.requireObject("the file");
          YamlValue root = value(file, "the file", in.line(), in);
          in.requireEnd();
          return root;
        });
  }

  private static YamlValue value(Path file, String name, int line, JsonCursor in)
      throws IOException {
    Kind kind = in.isObject() ? Kind.MAP : in.isList() ? Kind.LIST : Kind.SCALAR;
    List<YamlValue> children = new ArrayList<>();
    while (kind != Kind.SCALAR && in.nextItem()) {
      int start = in.line();
      children.add(value(file, kind == Kind.MAP ? in.takeKey() : name, start, in));
    }
    return new YamlValue(file + ", line " + line, name, kind, in.literal(), children);
  }

  BadInputException error(String problem) {
    return new BadInputException(place + ": " + problem);
  }

  String text() {
    if (name.contains("=")) {
      throw error("'" + name + "' was split off at a comma; put quotes around the whole service");
    }
    if (kind != Kind.SCALAR) {
      throw error(
          "%s takes one value; several belong under 'sweep', and a service is written NAME:key=value"
              .formatted(name));
    }
    return scalar;
  }

  /** A field's text as read by a parser, whose complaints get its place. */
  <T> T get(String key, T absent, Function<String, T> parser) {
    YamlValue field = find(key).orElse(null);
    String text = field == null ? "" : field.text();
    try {
      return field == null ? absent : parser.apply(text);
    } catch (BadInputException e) {
      throw e.at(requireNonNull(field).place);
    }
  }

  long whole(String key, long absent, long low, long high) {
    return get(key, absent, text -> SettingParser.whole(key, text, low, high));
  }

  GivenSetting given() {
    if (text().isBlank()) {
      throw error(name + " has no value; give one, or remove the key");
    }
    return new GivenSetting(name, text(), place);
  }

  List<GivenSetting> settings() {
    return fields().stream().map(YamlValue::given).toList();
  }

  /** At least one; a single value counts as a list of one. */
  List<YamlValue> items() {
    if (kind == Kind.LIST && children.isEmpty()) {
      throw error(name + " is an empty list; give a value, or remove the key");
    }
    return kind == Kind.LIST ? children : List.of(this);
  }

  List<YamlValue> fields() {
    if (kind != Kind.MAP && !scalar.isEmpty()) {
      throw error(
          name + " must hold keys and values; write 'key: value', with a space after the colon");
    }
    List<String> keys = new ArrayList<>();
    for (YamlValue field : children) {
      if (Spelling.match(field.name, keys).isPresent()) {
        throw field.error("'" + field.name + "' is given twice; keep one");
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
}
