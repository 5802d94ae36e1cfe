package org.headroom.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.headroom.api.BadInputException;
import org.headroom.controller.Catalog;
import org.headroom.controller.Choice;
import org.headroom.controller.Kind;
import org.headroom.controller.Selection;
import org.headroom.controller.Setting;
import org.headroom.controller.Spelling;
import org.jspecify.annotations.Nullable;

/** The choice of one kind of service, while layers of settings are laid over each other. */
final class ServiceDraft {
  private final Kind kind;
  private final Map<String, Given> settings = new LinkedHashMap<>();
  private Given base;

  ServiceDraft(Kind kind) {
    this.kind = kind;
    base = new Given(kind.toString(), Choice.DEFAULT.name(), kind.toString());
  }

  String written() {
    return base.value();
  }

  void choose(Given given) {
    Choice.parse(given.value()).settings().keySet().forEach(this::forget);
    base = given;
  }

  /** Sets one setting of whichever service is chosen, now or later. */
  void set(String name, Given given) {
    forget(name);
    settings.put(name, given);
  }

  /**
   * Finds the service and checks its settings.
   *
   * @param fit is told of each setting whether this service has it; the caller decides if it must
   */
  Choice resolve(Catalog catalog, BiConsumer<Given, @Nullable BadInputException> fit) {
    Choice typed = Choice.parse(base.value());
    boolean oracle =
        Oracle.isNamed(typed.name()) && (kind == Kind.POLICY || kind == Kind.INFERENCE);
    String standIn = kind == Kind.POLICY ? Choice.DEFAULT.name() : Oracle.INFERENCE;
    Selection selection =
        select(catalog, oracle ? new Choice(standIn, typed.settings()) : typed, base);
    List<String> names = selection.offer().settings().stream().map(Setting::name).toList();
    for (Map.Entry<String, Given> setting : settings.entrySet()) {
      Given given = setting.getValue();
      Optional<String> name = Spelling.match(setting.getKey(), names);
      try {
        selection =
            select(
                catalog,
                selection.choice().with(name.orElse(setting.getKey()), given.value()),
                given);
        fit.accept(given, null);
      } catch (BadInputException e) {
        if (name.isPresent()) {
          throw e;
        }
        fit.accept(given, e);
      }
    }
    return oracle && kind == Kind.INFERENCE
        ? new Choice(Oracle.NAME, selection.choice().settings())
        : selection.choice();
  }

  private Selection select(Catalog catalog, Choice choice, Given given) {
    try {
      Selection selection = catalog.select(kind, choice);
      selection
          .offer()
          .settings()
          .forEach(
              setting -> checkOption(setting, selection.choice().settings().get(setting.name())));
      return selection;
    } catch (BadInputException e) {
      throw e.at(given.place());
    }
  }

  /** A service would notice these only on starting, which may be far into a sweep. */
  private static void checkOption(Setting setting, @Nullable String value) {
    if (value == null) {
      return;
    }
    if (!setting.options().isEmpty() && Spelling.match(value, setting.options()).isEmpty()) {
      throw new BadInputException(
          "%s is '%s'; %s"
              .formatted(setting.name(), value, Spelling.advice(value, setting.options())));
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
