package org.headroom.solver.internal;

import static org.headroom.solver.internal.Vectors.dot;

import java.util.Arrays;
import org.headroom.api.Peers;

/**
 * Minimises a {@link QuadraticModel} by conjugate gradients, scaled by its diagonal and kept in
 * bounds.
 */
final class ConjugateGradients {
  private static final int MOST_ROUNDS = 200;

  /**
   * A move is clipped without a second look if it oversteps by less than this share of the error.
   */
  private static final double SLIGHT = 0.3;

  private static final double SHORTEN = 0.25;

  /** For each link, the change of its price. */
  final double[] step;

  private final QuadraticModel model;
  private final Peers peers;
  private final double[] residual;
  private final double[] direction;
  private final double[] loadDrop;
  private final double[] move;

  ConjugateGradients(QuadraticModel model, Peers peers) {
    this.model = model;
    this.peers = peers;
    step = new double[model.excess.length];
    residual = new double[step.length];
    direction = new double[step.length];
    loadDrop = new double[step.length];
    move = new double[step.length];
  }

  /**
   * Squared sizes of the residual.
   *
   * @param free on the links that are off their bounds
   * @param usable the part of that which the bounds let them act on
   * @param pinned on the links that are on their bounds and want to leave
   */
  private record ResidualNorms(double free, double usable, double pinned) {
    double total() {
      return usable + pinned;
    }
  }

  /** Finds a step that leaves about this share of the model's excess. */
  void minimise(double accuracy) {
    Arrays.fill(step, 0);
    System.arraycopy(model.excess, 0, residual, 0, step.length);
    ResidualNorms error = error();
    double goal = accuracy * accuracy * error.total();
    double previous = 0;
    for (int round = 0; round < MOST_ROUNDS && error.total() > goal; round++) {
      boolean restart = previous == 0 || error.pinned() > error.usable();
      turn(restart, restart ? 0 : error.free() / previous);
      previous = restart ? error.free() + error.pinned() : error.free();
      model.times(direction, loadDrop);
      double[] slopeAndCurvature = {dot(residual, direction), dot(direction, loadDrop)};
      peers.sum(slopeAndCurvature);
      double length = slopeAndCurvature[0] / slopeAndCurvature[1];
      if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
        return;
      }
      if (overstep(length) <= SLIGHT * error.total()) {
        advance(length);
      } else {
        project(length, error.total());
        previous = 0;
      }
      error = error();
    }
  }

  private ResidualNorms error() {
    double free = 0;
    double usable = 0;
    double pinned = 0;
    for (int link = 0; link < step.length; link++) {
      double wish = residual[link] * model.inverseDiagonal[link];
      double room = model.lowest[link] - step[link];
      if (room < 0) {
        free += residual[link] * wish;
        usable += residual[link] * Math.max(wish, room);
      } else if (wish > 0) {
        pinned += residual[link] * wish;
      }
    }
    double[] sums = {free, usable, pinned};
    peers.sum(sums);
    return new ResidualNorms(sums[0], sums[1], sums[2]);
  }

  /** Sets the next direction. Links leave their bounds only on a restart. */
  private void turn(boolean restart, double memory) {
    for (int link = 0; link < step.length; link++) {
      boolean moves = step[link] > model.lowest[link] || (restart && residual[link] > 0);
      direction[link] =
          moves ? residual[link] * model.inverseDiagonal[link] + memory * direction[link] : 0;
    }
  }

  /** The squared size of what a move of this length would lose to the bounds. */
  private double overstep(double length) {
    double sum = 0;
    for (int link = 0; link < step.length; link++) {
      double beyond = model.lowest[link] - step[link] - length * direction[link];
      if (beyond > 0) {
        sum += beyond * (beyond / model.inverseDiagonal[link]);
      }
    }
    return Vectors.sum(peers, sum);
  }

  /** Moves along the direction; of a clipped link's effects, only that on itself is taken back. */
  private void advance(double length) {
    for (int link = 0; link < step.length; link++) {
      step[link] += length * direction[link];
      residual[link] -= length * loadDrop[link];
      double beyond = model.lowest[link] - step[link];
      if (beyond > 0) {
        step[link] = model.lowest[link];
        residual[link] -= beyond / model.inverseDiagonal[link];
      }
    }
  }

  /** Moves along the direction as the bounds bend it, as far as still lowers the model. */
  private void project(double longest, double error) {
    for (double length = longest; ; length *= SHORTEN) {
      if (!(overstep(length) > SLIGHT * error * length / longest)) {
        model.times(direction, loadDrop);
        advance(length);
        return;
      }
      for (int link = 0; link < step.length; link++) {
        move[link] = Math.max(length * direction[link], model.lowest[link] - step[link]);
      }
      model.times(move, loadDrop);
      if (Vectors.sum(peers, dot(residual, move) - dot(move, loadDrop) / 2) > 0) {
        for (int link = 0; link < step.length; link++) {
          step[link] = Math.max(step[link] + length * direction[link], model.lowest[link]);
          residual[link] -= loadDrop[link];
        }
        return;
      }
    }
  }
}
