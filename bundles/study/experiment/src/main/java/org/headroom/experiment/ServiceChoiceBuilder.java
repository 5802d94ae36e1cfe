package org.headroom.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;
import org.jspecify.annotations.Nullable;

/** The choice of one kind of service, while layers of settings are laid over each other. */
final class ServiceChoiceBuilder {
  private final ServiceKind kind;
  private final Map<String, GivenSetting> settings = new LinkedHashMap<>();
  private GivenSetting base;

  ServiceChoiceBuilder(ServiceKind kind) {
    this.kind = kind;
    base = new GivenSetting(kind.toString(), ServiceChoice.DEFAULT.name(), kind.toString());
  }

  String written() {
    return base.value();
  }

  void choose(GivenSetting given) {
    ServiceChoice.parse(given.value()).settings().keySet().forEach(this::forget);
    base = given;
  }

  /** Changes the choice, and leaves the settings that were made one by one on top of it. */
  void complete(UnaryOperator<ServiceChoice> change, String place) {
    String both = base.place().equals(kind.toString()) ? place : place + " with " + base.place();
    base =
        new GivenSetting(
            base.key(), change.apply(ServiceChoice.parse(base.value())).toString(), both);
  }

  /** Sets one setting of whichever service is chosen, now or later. */
  void set(String name, GivenSetting given) {
    forget(name);
    settings.put(name, given);
  }

  /**
   * Finds the service and checks its settings.
   *
   * @param fit is told of each setting whether this service has it; the caller decides if it must
   */
  ServiceChoice resolve(
      ServiceCatalog catalog, BiConsumer<GivenSetting, @Nullable BadInputException> fit) {
    ServiceChoice typed = ServiceChoice.parse(base.value());
    boolean oracle =
        OracleFeedback.isNamed(typed.name())
            && (kind == ServiceKind.POLICY || kind == ServiceKind.INFERENCE);
    String standIn =
        kind == ServiceKind.POLICY ? ServiceChoice.DEFAULT.name() : OracleFeedback.INFERENCE;
    String chosen =
        oracle
            ? standIn
            : kind == ServiceKind.POLICY ? Arm.policyName(typed.name(), catalog) : typed.name();
    ConfiguredService service = select(catalog, new ServiceChoice(chosen, typed.settings()), base);
    List<String> names = service.settings().stream().map(SettingDescriptor::name).toList();
    for (Map.Entry<String, GivenSetting> setting : settings.entrySet()) {
      GivenSetting given = setting.getValue();
      Optional<String> name = Spelling.match(setting.getKey(), names);
      try {
        service =
            select(
                catalog,
                service.choice().with(name.orElse(setting.getKey()), given.value()),
                given);
        fit.accept(given, null);
      } catch (BadInputException e) {
        if (name.isPresent()) {
          throw e;
        }
        fit.accept(given, e);
      }
    }
    return oracle && kind == ServiceKind.INFERENCE
        ? new ServiceChoice(OracleFeedback.NAME, service.choice().settings())
        : service.choice();
  }

  private ConfiguredService select(
      ServiceCatalog catalog, ServiceChoice choice, GivenSetting given) {
    try {
      ConfiguredService service = catalog.select(kind, choice);
      service
          .settings()
          .forEach(
              setting -> checkOption(setting, service.choice().settings().get(setting.name())));
      return service;
    } catch (BadInputException e) {
      throw e.at(given.place());
    }
  }

  /** A service would notice these only on starting, which may be far into a sweep. */
  private static void checkOption(SettingDescriptor setting, @Nullable String value) {
    if (value == null) {
      return;
    }
    if (!setting.options().isEmpty()) {
      SettingParser.option(setting.name(), value, setting.options());
    }
    if (value.contains(",")) {
      throw new BadInputException(
          "%s is '%s'; give one value, without a comma".formatted(setting.name(), value));
    }
  }

  private void forget(String name) {
    Spelling.match(name, settings.keySet()).ifPresent(settings::remove);
  }
}
