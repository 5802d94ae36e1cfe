package org.headroom.it.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.tools.ToolProvider.getSystemJavaCompiler;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.headroom.it.packaging.Archives;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What docs/api.md tells a plugin's author, held against the distribution. */
class ApiPageIT {
  @RegisterExtension static final Container FELIX = new Container("learning", "study", "hot-swap");

  private static final Pattern RECIPE =
      Pattern.compile("(?s)```java\n(.*?name = \"(\\w+)\".*?implements (\\w+)\\.Factory.*?)```");

  @TempDir private Path temp;

  @Test
  void everyRecipeCompilesAndSteersANetwork() throws IOException {
    String page = Files.readString(Headroom.ROOT.resolve("docs/api.md"));
    List<MatchResult> recipes = RECIPE.matcher(page).results().toList();
    assertThat(recipes).isNotEmpty().hasSize(page.split("```java", -1).length - 1);
    try (Folder folder = new Folder(FELIX, temp)) {
      for (MatchResult recipe : recipes) {
        folder.install(recipe.group(2) + ".java", recipe.group(1).getBytes(UTF_8));
        String kind = recipe.group(3).toLowerCase(Locale.ROOT);
        String line =
            "compare --%s %s --links 4 --flows 20 --hops 2 --runs 1 --steps 500 --json%s"
                .formatted(kind, recipe.group(2), kind.equals("policy") ? "" : " --policy risk");
        JsonNode arm = FELIX.run((Object[]) line.split(" ")).json().at("/arms/0");
        assertThat(arm.at("/resolved/" + kind).asText()).isEqualTo(recipe.group(2));
        assertThat(arm.at("/final/eUsers/mean").asDouble()).as(line).isStrictlyBetween(0.0, 20.0);
      }
    }
  }

  @Test
  void theDistributionAndANewProjectHoldSourcesAndJavadoc() throws IOException {
    Path home = Archives.unpacked();
    assertThat(home.resolve("library/javadoc/org/headroom/api/service/Situation.html"))
        .content(UTF_8)
        .contains("loadAtRisk", "All that a policy may know");
    assertThat(home.resolve("library/javadoc/org/headroom/library/Headroom.html")).isNotEmptyFile();
    Headroom.finish(Archives.command(home, temp, "plugin", "new", "mine")).succeeded();
    String policy = "org/headroom/api/service/Policy";
    assertThat(entries("headroom-api-sources.jar")).contains(policy + ".java");
    assertThat(entries("headroom-api-javadoc.jar")).contains("index.html", policy + ".html");
    assertThat(entries("headroom-testkit-sources.jar"))
        .contains("org/headroom/testkit/PolicyContract.java");
    assertThat(entries("headroom-library-sources.jar"))
        .contains(policy + ".java", "org/headroom/library/Headroom.java");
    // A source inside a jar would be compiled too, and lack the annotations that it imports.
    Path user =
        Files.writeString(temp.resolve("A.java"), "class A { org.headroom.api.Network n; }");
    for (String jar : List.of("headroom-api.jar", "headroom-library.jar")) {
      String path = temp.resolve("mine/lib").resolve(jar).toString();
      assertThat(getSystemJavaCompiler().run(null, null, null, "-cp", path, user.toString()))
          .as("plain javac with " + jar)
          .isZero();
    }
    assertThat(entries("headroom-testkit.jar")).noneMatch(name -> name.endsWith(".java"));
  }

  private List<String> entries(String jar) throws IOException {
    List<String> names = new ArrayList<>();
    try (ZipFile zip = new ZipFile(temp.resolve("mine/lib").resolve(jar).toFile())) {
      zip.stream().forEach(entry -> names.add(entry.getName()));
    }
    return names;
  }
}
