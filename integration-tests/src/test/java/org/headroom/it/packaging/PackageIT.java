package org.headroom.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.plugins.Jars;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackageIT {
  private static final String POLICY =
      """
      package plugins.flat;
      import org.headroom.api.service.*;
      import org.osgi.service.metatype.annotations.*;
      @org.osgi.service.component.annotations.Component
      @Provides(name = "flat")
      @Designate(ocd = Flat.Config.class)
      public class Flat implements Policy.Factory {
        @ObjectClassDefinition public @interface Config { double aim() default 1; }
        public Policy create(Context context) {
          System.err.println("flat aims at " + context.settings(Config.class).aim());
          return now -> now.aim(link -> 1);
        }
      }
      """;

  @TempDir private Path temp;

  @Test
  void holdsTheChosenFeaturesBundlesAndSettings() throws IOException {
    Path jar = Files.write(temp.resolve("flat.jar"), Jars.bundle("flat", List.of(POLICY)));
    Path zip = temp.resolve("our lab.zip");
    Headroom.run(
            "package",
            "--feature",
            "study",
            "--bundle",
            jar,
            "--use",
            "policy=flat:aim=42",
            "--out",
            zip)
        .succeeded();
    Files.delete(jar);
    Archives.unzip(zip, temp);
    Path home = temp.resolve("our lab");

    Headroom.Result run =
        Archives.run(
            home,
            temp,
            "compare --policy default --links 4 --flows 9 --hops 2 --runs 1 --steps 50".split(" "));
    assertThat(run.succeeded().err()).contains("flat aims at 42.0");
    assertThat(home.resolve("bundles").toFile().list())
        .anyMatch(name -> name.startsWith("headroom-policy-greedy"))
        .noneMatch(name -> name.matches("headroom-(server|cluster|policy-risk).*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--feature studdy | did you mean 'study'",
        "--set policy=mean-field:gama=0.9 | did you mean 'gamma'",
        "--feature paper --use policy=risk | no chosen feature holds"
      })
  void refusesAMistakeAndWritesNothing(String options, String message) {
    ProcessBuilder command = Headroom.command("package", "--out", temp.resolve("lab"));
    command.command().addAll(List.of(options.split(" ")));
    Headroom.Result result = Headroom.finish(command);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
    assertThat(temp).isEmptyDirectory();
  }
}
