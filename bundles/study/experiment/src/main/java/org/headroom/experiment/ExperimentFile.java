package org.headroom.experiment;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceCatalog;

/** An experiment file in YAML, or the manifest of earlier results. */
public final class ExperimentFile {
  private static final List<String> KEYS =
      List.of(
          "format", "title", "description", "runs", "seed", "trace", "settings", "sweep", "arms");
  private static final List<String> ARM_KEYS = List.of("policy", "inference");

  private final Path path;
  private final YamlValue root;

  public ExperimentFile(Path path) {
    this.path = path;
    root = YamlValue.read(path);
    root.get(
        "format",
        0L,
        text -> ExactJson.requireKnown(SettingParser.whole("format", text, 1, Integer.MAX_VALUE)));
  }

  public boolean isManifest() {
    return root.find("cells").isPresent();
  }

  /** The experiment that a manifest records, with the very services that ran. */
  public ResultsManifest manifest(ServiceCatalog catalog) {
    return ResultsManifest.read(path, protocol(), catalog);
  }

  public ExperimentDesign design() {
    for (YamlValue field : root.fields()) {
      if (Spelling.match(field.name(), KEYS).isEmpty()) {
        String cure =
            Spelling.match(field.name(), GivenSetting.KEYS).isPresent()
                ? "put it under 'settings', or under 'sweep' with a list of values"
                : Spelling.advice(field.name(), KEYS);
        throw field.error("there is no key '" + field.name() + "' here; " + cure);
      }
    }
    List<GivenSetting> settings = root.find("settings").map(YamlValue::settings).orElse(List.of());
    List<YamlValue> swept = root.find("sweep").map(YamlValue::fields).orElse(List.of());
    List<SweepAxis> axes =
        swept.stream().filter(field -> !isArmKey(field.name())).map(ExperimentFile::axis).toList();
    return new ExperimentDesign(
        protocol(), settings, axes, arms(settings), path.resolveSibling(""));
  }

  private ExperimentProtocol protocol() {
    String title = root.get("title", "", text -> text);
    return new ExperimentProtocol(
        title.isBlank() ? String.valueOf(path.getFileName()) : title,
        root.get("description", "", String::strip),
        (int) root.whole("runs", ExperimentProtocol.RUNS, 1, ExperimentProtocol.MOST_RUNS),
        root.whole("seed", ExperimentProtocol.SEED, Long.MIN_VALUE, Long.MAX_VALUE),
        root.get("trace", LinkTracing.NONE, LinkTracing::parse));
  }

  /** Listed under {@code arms}, or else each swept policy with each swept inference. */
  private List<List<GivenSetting>> arms(List<GivenSetting> settings) {
    List<GivenSetting> policies = swept("policy");
    List<GivenSetting> inferences = swept("inference");
    YamlValue listed = root.find("arms").orElse(null);
    if (listed != null) {
      if (!policies.isEmpty() || !inferences.isEmpty()) {
        throw listed.error(
            "the arms are both listed here and swept; take policy and inference out of 'sweep'");
      }
      return listed.items().stream().map(ExperimentFile::arm).toList();
    }
    if (policies.isEmpty()) {
      policies = settings.stream().filter(given -> given.properKey().equals("policy")).toList();
    }
    return Arm.pairs(policies, inferences);
  }

  private List<GivenSetting> swept(String key) {
    Optional<YamlValue> axis = root.find("sweep").flatMap(sweep -> sweep.find(key));
    return axis.stream().flatMap(all -> all.items().stream()).map(YamlValue::given).toList();
  }

  private static List<GivenSetting> arm(YamlValue yamlValue) {
    return yamlValue.kind() == YamlValue.Kind.MAP
        ? yamlValue.settings()
        : List.of(new GivenSetting("policy", yamlValue.given().value(), yamlValue.place()));
  }

  private static SweepAxis axis(YamlValue field) {
    if (Spelling.match(field.name(), CsvTables.COLUMNS).isPresent()) {
      throw field.error(
          "'%s' is a column of the results and cannot be swept; 'runs' at the top says how many seeds to draw"
              .formatted(field.name()));
    }
    Map<String, SweepAxis.Value> values = new LinkedHashMap<>();
    for (YamlValue item : field.items()) {
      SweepAxis.Value value = value(item);
      if (values.put(value.label(), value) != null) {
        String advice = "%s has '%s' twice; keep one, or give each a 'label'";
        throw item.error(advice.formatted(field.name(), value.label()));
      }
    }
    return new SweepAxis(field.name(), List.copyOf(values.values()));
  }

  /** Settings that change together are known by their label, or by the axis's own key. */
  private static SweepAxis.Value value(YamlValue item) {
    if (item.kind() != YamlValue.Kind.MAP) {
      return SweepAxis.Value.of(item.given());
    }
    List<GivenSetting> settings = item.settings().stream().filter(each -> !each.isLabel()).toList();
    if (settings.stream().anyMatch(given -> isArmKey(given.key()))) {
      throw item.error("policy and inference make the arms; move them to 'arms'");
    }
    String all =
        settings.stream().map(given -> given.key() + "=" + given.value()).collect(joining(", "));
    Optional<YamlValue> label = item.find(GivenSetting.LABEL).or(() -> item.find(item.name()));
    return new SweepAxis.Value(label.map(YamlValue::text).orElse(all), settings);
  }

  private static boolean isArmKey(String key) {
    return Spelling.match(key, ARM_KEYS).isPresent();
  }
}
