package org.headroom.experiment;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.headroom.controller.Catalog;
import org.headroom.controller.Spelling;

/** An experiment file in YAML, or the manifest of earlier results. */
public final class ExperimentFile {
  private static final List<String> KEYS =
      List.of(
          "format", "title", "description", "runs", "seed", "trace", "settings", "sweep", "arms");
  private static final List<String> ARM_KEYS = List.of("policy", "inference");

  private final Path path;
  private final Item root;

  private ExperimentFile(Path path, Item root) {
    this.path = path;
    this.root = root;
  }

  public static ExperimentFile read(Path path) {
    Item root = Item.read(path);
    root.find("format")
        .ifPresent(
            format -> {
              if (format.whole(1, Integer.MAX_VALUE) > Json.FORMAT) {
                throw Json.newer(format.whole(1, Integer.MAX_VALUE)).at(format.place());
              }
            });
    return new ExperimentFile(path, root);
  }

  public boolean isManifest() {
    return root.find("cells").isPresent();
  }

  /** The experiment that a manifest records, with the very services that ran. */
  public Manifest manifest(Catalog catalog) {
    return ManifestCodec.read(root, protocol(), folder(), catalog);
  }

  public Design design() {
    for (Item field : root.fields()) {
      if (Spelling.match(field.name(), KEYS).isEmpty()) {
        String cure =
            Keys.isKey(field.name())
                ? "put it under 'settings', or under 'sweep' with a list of values"
                : Spelling.advice(field.name(), KEYS);
        throw root.key(field.name()).error("there is no key '" + field.name() + "' here; " + cure);
      }
    }
    List<Given> settings = root.find("settings").map(ExperimentFile::settings).orElse(List.of());
    List<Item> swept = root.find("sweep").map(Item::fields).orElse(List.of());
    List<Axis> axes =
        swept.stream().filter(field -> !isArmKey(field.name())).map(ExperimentFile::axis).toList();
    return new Design(protocol(), settings, axes, arms(settings), folder());
  }

  private Path folder() {
    Path parent = path.getParent();
    return parent == null ? Path.of("") : parent;
  }

  private Protocol protocol() {
    return new Protocol(
        root.find("title")
            .map(Item::text)
            .filter(title -> !title.isBlank())
            .orElse(String.valueOf(path.getFileName())),
        root.find("description").map(Item::text).orElse("").strip(),
        root.find("runs")
            .map(runs -> (int) runs.whole(1, Protocol.MOST_RUNS))
            .orElse(Protocol.RUNS),
        root.find("seed")
            .map(seed -> seed.whole(Long.MIN_VALUE, Long.MAX_VALUE))
            .orElse(Protocol.SEED),
        root.find("trace").map(trace -> trace.as(Tracing::parse)).orElse(Tracing.NONE));
  }

  /** Listed under {@code arms}, or else each swept policy with each swept inference. */
  private List<List<Given>> arms(List<Given> settings) {
    List<Given> policies = swept("policy");
    List<Given> inferences = swept("inference");
    Optional<Item> listed = root.find("arms");
    if (listed.isPresent()) {
      if (!policies.isEmpty() || !inferences.isEmpty()) {
        throw listed
            .get()
            .error(
                "the arms are both listed here and swept; take policy and inference out of 'sweep'");
      }
      return values(listed.get()).stream().map(ExperimentFile::arm).toList();
    }
    if (policies.isEmpty()) {
      policies =
          settings.stream().filter(given -> Keys.spelt(given).key().equals("policy")).toList();
    }
    return Arm.pairs(policies, inferences);
  }

  private List<Given> swept(String key) {
    return root
        .find("sweep")
        .flatMap(sweep -> sweep.find(key))
        .map(ExperimentFile::values)
        .orElse(List.of())
        .stream()
        .map(Item::given)
        .toList();
  }

  private static List<Given> arm(Item item) {
    return item.isMap()
        ? settings(item)
        : List.of(new Given("policy", item.given().value(), item.place()));
  }

  private static Axis axis(Item field) {
    if (Spelling.match(field.name(), Tables.COLUMNS).isPresent()) {
      throw field.error(
          "'"
              + field.name()
              + "' is a column of the results and cannot be swept; 'runs' at the top says how many seeds to draw");
    }
    List<Axis.Value> values = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    for (Item item : values(field)) {
      Axis.Value value =
          item.isMap() ? together(item) : new Axis.Value(item.text(), List.of(item.given()));
      if (!labels.add(value.label())) {
        throw item.error(
            "%s has '%s' twice; keep one, or give each a 'label'"
                .formatted(field.name(), value.label()));
      }
      values.add(value);
    }
    return new Axis(field.name(), values);
  }

  /** Settings that change together. They are known by their label, or by the axis's own key. */
  private static Axis.Value together(Item item) {
    List<Given> settings =
        settings(item).stream().filter(given -> !given.key().equals(Keys.LABEL)).toList();
    if (settings.stream().anyMatch(given -> isArmKey(given.key()))) {
      throw item.error("policy and inference make the arms; move them to 'arms'");
    }
    String all =
        settings.stream().map(given -> given.key() + "=" + given.value()).collect(joining(", "));
    return new Axis.Value(
        item.find(Keys.LABEL).or(() -> item.find(item.name())).map(Item::text).orElse(all),
        settings);
  }

  private static List<Item> values(Item field) {
    if (field.list().isEmpty()) {
      throw field.error(field.name() + " is an empty list; give a value, or remove the key");
    }
    return field.list();
  }

  private static List<Given> settings(Item item) {
    return item.fields().stream().map(Item::given).toList();
  }

  private static boolean isArmKey(String key) {
    return Spelling.match(key, ARM_KEYS).isPresent();
  }
}
