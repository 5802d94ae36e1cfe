package org.headroom.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.headroom.api.service.CongestionModel;
import org.junit.jupiter.api.Test;

/** A service that builds on another. */
class ConfiguredServiceTest {
  @interface Line {
    double slope() default 1;

    double offset() default 0;
  }

  @interface Scale {
    double factor() default 2;
  }

  private record Described(
      long serial, String name, String wraps, List<String> keys, CongestionModel.Factory factory)
      implements ServiceDescriptor {
    @Override
    public ServiceKind kind() {
      return ServiceKind.CONGESTION;
    }

    @Override
    public String bundle() {
      return name;
    }

    @Override
    public String version() {
      return "1";
    }

    @Override
    public List<SettingDescriptor> settings() {
      return keys.stream()
          .map(key -> new SettingDescriptor(key, "number", "", null, 0.0, null, List.of()))
          .toList();
    }

    @Override
    public Map<String, String> configured() {
      return Map.of();
    }
  }

  @Test
  void theUsersSettingsOfAWrappedServiceOverrideThoseInTheCode() {
    ServiceCatalog catalog = kind -> List.of(line(1), scaled("a", "line", "line:slope=3,offset=1"));

    assertThat(atTen(catalog, "a")).isEqualTo(2 * (3 * 10 + 1));
    assertThat(atTen(catalog, "a:slope=5,factor=4")).isEqualTo(4 * (5 * 10 + 1));
    assertThatThrownBy(() -> select(catalog, "a:slop=5")).hasMessageContaining("mean 'slope'");
    assertThatThrownBy(() -> select(catalog, "a:slope=-1")).hasMessageContaining("from 0");
  }

  @Test
  void settingsPassThroughSeveralLayersAndTheOuterOneTakesASharedName() {
    ServiceCatalog catalog =
        kind -> List.of(line(1), scaled("a", "line", "line"), scaled("b", "a", "a"));

    assertThat(atTen(catalog, "b:slope=5,factor=3")).isEqualTo(3 * 2 * 5 * 10);
  }

  @Test
  void aDefaultThatBuildsOnTheDefaultGetsTheNextBest() {
    ServiceCatalog catalog = kind -> List.of(scaled("a", "", "default"), line(1));

    assertThat(atTen(catalog, "default")).isEqualTo(20);
  }

  @Test
  void aCycleIsRefused() {
    ServiceCatalog catalog = kind -> List.of(line(1), scaled("a", "b", "b"), scaled("b", "a", "a"));

    assertThatThrownBy(() -> select(catalog, "a"))
        .hasMessageStartingWith("congestion a: congestion b: there is no congestion 'a'");
  }

  @Test
  void anUpdateOfTheWrappedServiceRestartsTheWrapper() {
    Described wrapper = scaled("a", "line", "line");

    assertThat(select(kind -> List.of(line(1), wrapper), "a").identity())
        .isEqualTo(select(kind -> List.of(line(1), wrapper), "a").identity())
        .isNotEqualTo(select(kind -> List.of(line(2), wrapper), "a").identity());
  }

  private static Described line(long serial) {
    return new Described(
        serial,
        "line",
        "",
        List.of("slope", "offset"),
        context -> {
          Line line = context.settings(Line.class);
          return utilisation -> line.slope() * utilisation + line.offset();
        });
  }

  private static Described scaled(String name, String wraps, String choice) {
    return new Described(
        0,
        name,
        wraps,
        List.of("factor"),
        context -> {
          CongestionModel inner =
              context.factory(CongestionModel.Factory.class, choice).create(context);
          return utilisation -> context.settings(Scale.class).factor() * inner.logOdds(utilisation);
        });
  }

  private static ConfiguredService select(ServiceCatalog catalog, String choice) {
    return catalog.select(ServiceKind.CONGESTION, ServiceChoice.parse(choice));
  }

  private static double atTen(ServiceCatalog catalog, String choice) {
    ConfiguredService service = select(catalog, choice);
    return service.factory(CongestionModel.Factory.class).create(service.context()).logOdds(10);
  }
}
