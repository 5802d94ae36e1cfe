package org.headroom.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExperimentFileTest {
  @TempDir Path folder;

  @Test
  void casesAreAllCombinationsAndLaterLayersWin() throws IOException {
    Experiment experiment =
        TestCatalog.experiment(
            folder,
            """
        settings: {False-Alarm: 0.01, spread: 0.2}
        sweep:
          links: [{links: 12, flows: 100}, {links: 24, flows: 200}]
          feedback: [sparse, "uniform:falseAlarm=0.05,miss=0.1"]
        arms: [greedy, {policy: steady, spread: 0.5}]
        """);
    assertThat(experiment.cases()).hasSize(4).startsWith(List.of("12", "sparse"));
    assertThat(experiment.arms())
        .extracting(Arm::label)
        .containsExactly("greedy", "steady, spread=0.5");
    assertThat(experiment.conditions(0, 0).settings())
        .containsEntry("simulator", "standard:falseAlarm=0.01,feedback=sparse")
        .containsEntry("spread", "0.2");
    assertThat(experiment.conditions(3, 1).settings())
        .containsEntry("simulator", "standard:falseAlarm=0.05,feedback=uniform,miss=0.1")
        .containsEntry("flows", "200")
        .containsEntry("spread", "0.5");
  }

  @Test
  void aSweptSettingGoesToTheServicesThatHaveIt() throws IOException {
    Experiment experiment =
        TestCatalog.experiment(
            folder, "sweep: {policy.share: [0.5, 0.9]}\narms: [greedy, steady, 'steady:share=2']");
    assertThat(experiment.cells())
        .extracting(cell -> cell.service(ServiceKind.POLICY).toString())
        .containsExactly(
            "greedy",
            "steady:share=0.5",
            "steady:share=2",
            "greedy",
            "steady:share=0.9",
            "steady:share=2");
  }

  @Test
  void armsEchoWhatWasTypedAndTheOracleRunsOnce() throws IOException {
    Experiment paired =
        TestCatalog.experiment(folder, "sweep: {policy: [greedy, default, oracle, greedy]}");
    assertThat(paired.arms())
        .extracting(arm -> arm.label() + "|" + arm.inference())
        .containsExactly("greedy|ep", "default|default", "oracle|oracle", "greedy (2)|ep");
    assertThat(paired.conditions(0, 1).service(ServiceKind.POLICY).name()).isEqualTo("random");

    Experiment crossed =
        TestCatalog.experiment(
            folder, "sweep: {policy: [greedy, oracle], inference: [ep, oracle]}");
    assertThat(crossed.arms())
        .extracting(Arm::label)
        .containsExactly("greedy / ep", "greedy / oracle", "oracle");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      rnus: 3                                  | line 2: there is no key 'rnus' here; did you mean 'runs'?
      spread: 0.1                              | put it under 'settings'
      settings: {sprad: 0.1}                   | line 2: there is no setting 'sprad'; did you mean 'spread'?
      sweep: {polcy.share: [1]}                | did you mean 'policy'?
      settings: {policy.shar: 1}               | did you mean 'share'?
      settings: {feedback: sprase}             | did you mean 'sparse'?
      settings: {spread: .nan}                 | spread is '.nan'; give a number from
      settings: {spread: '0,34'}               | with a decimal point
      settings: {links: 2.5}                   | give a whole number
      settings: {links: 1e999999999}           | give a whole number
      settings: {steps: 10}                    | give at least 25 steps
      settings: {links: [1, 2]}                | several belong under 'sweep'
      settings: {links: }                      | links has no value
      settings: {duplex: true}                 | duplex needs a network file
      settings: {network: x, hops: 3}          | hops is for random networks
      settings: {feedback: sparse:miss=1,a=2}  | put quotes around
      settings: {miss: 0, Miss: 1}             | given twice
      settings: {referee: nweton}              | line 2: there is no solver 'nweton'
      sweep: {links: []}                       | empty list
      sweep: {links: [3, 3]}                   | has '3' twice
      sweep: {seed: [1, 2]}                    | 'runs' at the top
      sweep: {policy: [greedy]}                | both listed here and swept
      sweep: {x: [{inference: ep}]}            | move them to 'arms'
      runs: 0                                  | give a whole number from 1
      trace: some                              | none, first, all
      format: 2                                | update Headroom
      settings: {links: 3                      | check the indentation
      settings: &loop {links: *loop}           | before it is used
      """)
  void aMistakeIsNamedWithItsCure(String line, String message) {
    assertThatThrownBy(() -> TestCatalog.experiment(folder, "arms: [steady]\n" + line))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("e.yaml")
        .hasMessageContaining(message);
  }

  @Test
  void aSweepTooLargeToFinishIsRefusedBeforeItIsBuilt() {
    String values = IntStream.rangeClosed(1, 99).boxed().toList().toString();
    assertThatThrownBy(
            () ->
                TestCatalog.experiment(
                    folder,
                    "sweep: {links: %s, flows: %s, hops: %s, spread: %s}"
                        .formatted(values, values, values, values)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("split it");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void encodingsAndLineEndsDoNotMatter(String encoding) throws IOException {
    Path file =
        Files.write(folder.resolve("e.yaml"), "\ufeffTitle: γ\r\nRUNS: 3\r\n".getBytes(encoding));
    assertThat(new ExperimentFile(file).design().protocol())
        .isEqualTo(new ExperimentProtocol("γ", "", 3, ExperimentProtocol.SEED, LinkTracing.NONE));
  }

  @Test
  void damageGivesAnErrorOrAnExperiment() throws IOException {
    String whole =
        "runs: 2\nsettings: &a {links: 8, feedback: 'sparse:miss=0.1'}\nsweep:\n  flows: [{flows: 9, label: x}, {<<: *a}]\narms:\n  - greedy\n  - {policy: steady}\n";
    assertThat(TestCatalog.experiment(folder, whole).cells()).hasSize(4);
    SplittableRandom random = new SplittableRandom(1);
    String noise = "{}[]:,'\"&*!|>-#\n\t =.?%<\\";
    for (int trial = 0; trial < 400; trial++) {
      StringBuilder damaged = new StringBuilder(whole);
      int at = random.nextInt(whole.length());
      damaged.replace(
          at, at + random.nextInt(4), String.valueOf(noise.charAt(random.nextInt(noise.length()))));
      try {
        assertThat(TestCatalog.experiment(folder, damaged.toString()).cells()).isNotEmpty();
      } catch (BadInputException e) {
        assertThat(e).hasMessageContaining(";");
      }
    }
  }
}
