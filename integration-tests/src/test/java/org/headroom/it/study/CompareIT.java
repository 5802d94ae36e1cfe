package org.headroom.it.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareIT {
  @TempDir Path folder;

  /** With the command's defaults; AccuracyIT holds the same bounds in the short build. */
  @Tag("long")
  @Test
  void optimalLearningBeatsGreedyAtThePapersSize() {
    JsonNode arms =
        Headroom.run(
                "compare", "--policy", "greedy", "--policy", "mean-field:gamma=0.995", "--json")
            .json()
            .get("arms");
    double links = arms.at("/1/final/eLinks/mean").doubleValue();
    double users = arms.at("/1/final/eUsers/mean").doubleValue();

    assertThat(arms.at("/1/rounds").intValue()).isEqualTo(72);
    assertThat(links).isBetween(1.0, 12.0);
    assertThat(users).isBetween(1.0, 20.0);
    assertThat(arms.at("/0/final/eLinks/mean").doubleValue()).isGreaterThan(1.5 * links);
    assertThat(arms.at("/0/final/eUsers/mean").doubleValue()).isGreaterThan(users);
  }

  @Test
  void theUsualArmsHaveEveryMetric() {
    JsonNode arms =
        Headroom.run(
                "compare",
                "--links",
                8,
                "--flows",
                60,
                "--hops",
                2,
                "--steps",
                100,
                "--runs",
                1,
                "--feedback",
                "sparse:miss=0.1",
                "--false-alarm",
                0.01,
                "--json")
            .json()
            .get("arms");

    assertThat(arms)
        .extracting(arm -> arm.get("policy").asText() + " " + arm.get("inference").asText())
        .containsExactly("greedy ep", "mean-field:gamma=0.99 ep", "default default");
    assertThat(arms.at("/2/resolved/simulator").asText())
        .endsWith("falseAlarm=0.01,feedback=sparse,miss=0.1");
    for (String metric :
        List.of(
            "eLinks",
            "eUsers",
            "eTight",
            "ePlan",
            "utilityGap",
            "overload",
            "exposed",
            "coverage")) {
      for (String path :
          List.of("/2/final/%s/mean", "/2/final/%s/sd", "/2/overRun/%s/mean", "/2/overRun/%s/sd")) {
        assertThat(arms.at(path.formatted(metric)).isNumber()).as(path, metric).isTrue();
      }
    }
  }

  @Test
  void theTerminalSpeaksInPlainWordsAndSaysWhatDiffers() {
    String out =
        Headroom.run(
                "compare",
                "--links",
                4,
                "--flows",
                12,
                "--hops",
                2,
                "--rounds",
                5,
                "--runs",
                2,
                "--policy",
                "optimal",
                "--policy",
                "default")
            .succeeded()
            .out();

    assertThat(out.replaceAll("\\s+", " "))
        .contains(
            "optimal * mean-field / ep",
            "* the paper's optimal learning",
            "lower is better",
            "differ in both policy and inference")
        .doesNotContain("eLinks", "default / default", "unconverged");
  }

  /**
   * AIMD adds 3% of its first share in each round, and that share is a thirtieth of the right one.
   */
  @Test
  void aConditionBringsItsNetworkAndItsRounds() {
    JsonNode json =
        Headroom.run(
                "compare",
                "--conditions",
                "low-guess",
                "--policy",
                "aimd",
                "--inference",
                "ep",
                "--spread",
                0.0001,
                "--runs",
                1,
                "--json")
            .json();

    assertThat(json.at("/arms/0/rounds").intValue()).isEqualTo(150);
    assertThat(json.at("/arms/0/overRun/utilityGap/mean").doubleValue())
        .isCloseTo(100 * (1 - (1 + 0.03 * 74.5) / 30), within(1.0));
    assertThat(json.at("/arms/0/overRun/overloaded/mean").doubleValue()).isZero();
    assertThat(json.at("/verdict/best").isNull()).isTrue();
  }

  @Tag("long")
  @Test
  void aRealTopologysSpeedsAreTheTruthAndThePriorDoesNotGiveThemAway() {
    JsonNode arms =
        Headroom.run(
                "compare",
                Headroom.topology("zoo-graphml/Geant2009.graphml"),
                "--policy",
                "default",
                "--runs",
                1,
                "--steps",
                750,
                "--out",
                folder,
                "--json")
            .json()
            .get("arms");
    assertThat(arms.at("/0/overRun/eLinks/mean").doubleValue()).isGreaterThan(5);
    assertThat(arms.at("/0/final/eTight/mean").doubleValue())
        .isLessThan(arms.at("/0/overRun/eTight/mean").doubleValue());
    assertThat(folder.resolve("links.csv")).content().contains(",1.0E10,");
  }

  @Test
  void severalServicesOfAKindAreArmsAndSeveralSimulatorsAreCases() {
    String arguments =
        "compare --links 2 --flows 4 --hops 1 --rounds 2 --runs 1 --json --policy greedy"
            + " --solver newton --solver dual --simulator standard --simulator queue:miss=0.5,noise=0.1";
    JsonNode arms = Headroom.run((Object[]) arguments.split(" ")).json().get("arms");

    assertThat(arms)
        .extracting(
            arm -> arm.at("/resolved/solver").asText() + " " + arm.at("/case/simulator").asText())
        .containsExactly(
            "newton standard",
            "dual standard",
            "newton queue:miss=0.5,noise=0.1",
            "dual queue:miss=0.5,noise=0.1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      --policy=mean-field:gama=0.9 | did you mean 'gamma'?
      --spread=NaN                 | --spread: spread is 'NaN'; give a number
      missing.json                 | missing.json: no such file
      """)
  void aBadValueGetsOneLineWithTheCure(String argument, String message) {
    Headroom.Result result = Headroom.run("compare", argument, "--out", folder.resolve("out"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message).hasLineCount(1);
    assertThat(folder).isEmptyDirectory();
  }
}
