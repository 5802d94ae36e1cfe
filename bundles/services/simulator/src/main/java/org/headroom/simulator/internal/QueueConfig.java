package org.headroom.simulator.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

@ObjectClassDefinition(
    name = "Queue simulator",
    description =
        "Links are queues, and flows have demands and report what got through; see --conditions.")
@interface QueueConfig {
  @AttributeDefinition(
      description = "Probability that a flow behind a queue does not signal",
      min = "0",
      max = "1")
  double miss() default 0.1;

  @AttributeDefinition(
      description = "Probability that any flow signals without cause",
      min = "0",
      max = "1")
  double falseAlarm() default 0.002;

  @AttributeDefinition(
      description = "Whether a link cuts only its largest flows, and only they signal")
  boolean fairQueue() default false;

  @AttributeDefinition(
      description = "A congestion service that is the true curve of each link without its own",
      required = false)
  String curve() default "";

  @AttributeDefinition(
      description = "Whether flows also report what they sent, their backlog, lag, delay and marks")
  boolean facts() default false;

  @AttributeDefinition(
      description = "Share of the flows that want only a fifth of their fair share",
      min = "0",
      max = "1")
  double modest() default 0;

  @AttributeDefinition(
      description =
          "Share of the flows that switch between unlimited and a twentieth of their fair share",
      min = "0",
      max = "1")
  double bursty() default 0;

  @AttributeDefinition(
      description =
          "Share of the flows that want a new amount in each round, near half their share",
      min = "0",
      max = "1")
  double restless() default 0;

  @AttributeDefinition(
      description = "Share of the flows behind a queue of their own, of 0.3 of their fair share",
      min = "0",
      max = "1")
  double lastMile() default 0;

  @AttributeDefinition(
      description = "Share of the flows that signal falsely in a third of all rounds",
      min = "0",
      max = "1")
  double flaky() default 0;

  @AttributeDefinition(
      description = "Share of the flows for which the controller is told another flow's route",
      min = "0",
      max = "1")
  double misrouted() default 0;

  @AttributeDefinition(
      description = "Standard deviation of the logarithm of a capacity that wanders",
      min = "0",
      max = "2")
  double wander() default 0;

  @AttributeDefinition(
      description = "Standard deviation of the logarithm of a capacity that jumps",
      min = "0",
      max = "2")
  double jump() default 0;

  @AttributeDefinition(description = "Rounds between jumps", min = "1")
  int jumpRounds() default 15;

  @AttributeDefinition(description = "First round of the outage", min = "0")
  int outageFrom() default 75;

  @AttributeDefinition(
      description = "Rounds for which a thousandth of the capacity is left",
      min = "0")
  int outageRounds() default 0;

  @AttributeDefinition(
      description = "Share of a link that a rival takes, which is not steered and fills the queue",
      min = "0",
      max = "0.99")
  double rival() default 0;

  @AttributeDefinition(description = "Round in which the rival comes", min = "0")
  int rivalFrom() default 40;

  @AttributeDefinition(description = "Rounds for which the rival stays; 0 is for ever", min = "0")
  int rivalRounds() default 0;

  @AttributeDefinition(
      description = "Id of the only link that wanders, jumps, fails or has a rival; if empty, all",
      required = false)
  String link() default "";

  @AttributeDefinition(description = "First round of the idle spell", min = "0")
  int idleFrom() default 30;

  @AttributeDefinition(
      description =
          "Rounds for which flows want 1% of their fair share, and all signal in every twentieth",
      min = "0")
  int idleRounds() default 0;

  @AttributeDefinition(
      description = "Share of round 0 for which the flows send; below 1, they do not signal in it",
      min = "0",
      max = "1")
  double firstRound() default 1;

  @AttributeDefinition(
      description = "Standard deviation of the logarithm of a report's error",
      min = "0",
      max = "2")
  double noise() default 0;

  @AttributeDefinition(
      description = "Share of the flows whose reports are about an earlier round",
      min = "0",
      max = "1")
  double late() default 0;

  @AttributeDefinition(
      description = "By how many rounds those reports are late",
      min = "1",
      max = "100")
  int lateRounds() default 1;

  @AttributeDefinition(
      description = "Probability that a flow does not report in a round",
      min = "0",
      max = "1")
  double unreported() default 0;

  @AttributeDefinition(description = "How many flows lie", min = "0")
  int liars() default 0;

  @AttributeDefinition(description = "Whether a flow that lies signals in every round")
  boolean liarSignals() default false;

  @AttributeDefinition(
      description = "A flow that lies reports this many times its rate",
      min = "0",
      max = "1000000")
  double liarFactor() default 1;
}
