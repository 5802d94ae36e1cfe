package org.headroom.simulator.internal;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

@ObjectClassDefinition(
    name = "Simulator",
    description = "Links congest by a sigmoid of their load; by default it is the paper's model.")
@interface Config {
  @AttributeDefinition(description = "Which flows on a congested route signal")
  FeedbackKind feedback() default FeedbackKind.UNIFORM;

  @AttributeDefinition(
      description = "Probability that any flow signals without cause",
      min = "0",
      max = "1")
  double falseAlarm() default 0;

  @AttributeDefinition(
      description = "Probability that a signal is lost, so the flow seems clear",
      min = "0",
      max = "1")
  double miss() default 0;

  @AttributeDefinition(
      description = "Probability that a flow does not report in a round",
      min = "0",
      max = "1")
  double unreported() default 0;

  @AttributeDefinition(description = "Whether flows also say that they are backlogged and on time")
  boolean facts() default false;

  @AttributeDefinition(
      description = "Utilisation at which a link really congests half the time",
      min = "0.01",
      max = "4")
  double midpoint() default 0.95;

  @AttributeDefinition(
      description = "Slope of the true log-odds of congestion, per unit of utilisation",
      min = "1",
      max = "1000000")
  double steepness() default 100;

  @AttributeDefinition(
      description = "A congestion service that is the true curve of each link without its own",
      required = false)
  String curve() default "";

  @AttributeDefinition(
      description = "Round from which the stepped links have their new capacity",
      min = "0")
  int stepRound() default 36;

  @AttributeDefinition(
      description = "Factor on the stepped links' capacity; 1 is no step",
      min = "0.01",
      max = "100")
  double stepFactor() default 1;

  @AttributeDefinition(
      description = "Id of the link that steps; if empty, see stepLinks",
      required = false)
  String stepLink() default "";

  @AttributeDefinition(
      description = "How many links step, from the one that is scarcest for its flows",
      min = "1")
  int stepLinks() default 1;

  @AttributeDefinition(
      description = "Standard deviation of a capacity's relative change in a round",
      min = "0",
      max = "0.2")
  double drift() default 0;

  @AttributeDefinition(
      description = "Mean share of each link that unseen traffic takes, anew in each round",
      min = "0",
      max = "0.45")
  double crossTraffic() default 0;

  @AttributeDefinition(
      description = "Share of the flows that are away at any time",
      min = "0",
      max = "0.95")
  double away() default 0;

  @AttributeDefinition(
      description = "Rounds for which a flow stays, or stays away, before it draws again",
      min = "1")
  int stayRounds() default 10;
}
