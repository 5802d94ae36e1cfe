package org.headroom.inference.adaptive.internal;

/**
 * One round of a link's Markov chain. With p the joint mass of a cell and a {@link Steadiness} k,
 *
 * <pre>
 * q_k  = (1 − SWITCH) · p_k + SWITCH · prior_k · Σ_j p_j
 * p'_k = (1 − astray − hazard_k) · diffuse_k(q_k)
 *        + total(q_k) · (hazard_k · target + astray · anywhere)
 * </pre>
 *
 * <p>Diffusion is one implicit step, (W + drift²/2 · L) · density = mass, with the cells' widths W
 * and the mesh's Laplacian L. That keeps the total, is stable for any drift, and gives steps a
 * Laplace distribution. The matrix is tridiagonal, so Thomas's algorithm solves it in two passes.
 *
 * <p>A joint distribution is stored cell by cell, so that the eight recurrences overlap.
 */
final class MeshTransition {
  static final int KINDS = Steadiness.COUNT;
  static final int SIZE = KINDS * Mesh.CELLS;

  /** The probability that a link's steadiness is drawn anew in a round. */
  private static final double SWITCH = 0.002;

  /** Keeps the far tails clear of subnormal numbers, which are slow. */
  private static final double LEAST_MASS = 1e-30;

  private static final double[] HAZARD =
      Steadiness.ALL.stream().mapToDouble(Steadiness::hazard).toArray();
  private static final double[] PIVOT = new double[SIZE];
  private static final double[] LOWER = new double[SIZE];
  private static final double[] UPPER = new double[SIZE];

  private static final double[] ANYWHERE = new double[Mesh.CELLS];

  static {
    Mesh.addLaplace(ANYWHERE, 1, 0, JumpTargets.FAR_SCALE);
    for (int k = 0; k < KINDS; k++) {
      double variance = Math.pow(Steadiness.ALL.get(k).drift(), 2);
      for (int i = 0, j = k; i < Mesh.CELLS; i++, j += KINDS) {
        double left = i == 0 ? 0 : variance / (Mesh.WIDTHS[i - 1] + Mesh.WIDTHS[i]);
        double right = i == Mesh.CELLS - 1 ? 0 : variance / (Mesh.WIDTHS[i] + Mesh.WIDTHS[i + 1]);
        PIVOT[j] = 1 / (Mesh.WIDTHS[i] + left + right - (i == 0 ? 0 : left * UPPER[j - KINDS]));
        LOWER[j] = left * PIVOT[j];
        UPPER[j] = right * PIVOT[j];
      }
    }
  }

  private MeshTransition() {}

  /** The mass in each cell, whatever the steadiness. */
  static double[] marginal(float[] joint) {
    double[] mass = new double[Mesh.CELLS];
    for (int i = 0; i < mass.length; i++) {
      double sum = 0;
      for (int k = 0; k < KINDS; k++) {
        sum += joint[i * KINDS + k];
      }
      mass[i] = sum;
    }
    return mass;
  }

  /** The mass of each steadiness, weighed by a likelihood of each cell. */
  static double[] kinds(float[] joint, double[] likelihood) {
    double[] kinds = new double[KINDS];
    for (int j = 0; j < SIZE; j++) {
      kinds[j % KINDS] += joint[j] * likelihood[j / KINDS];
    }
    return kinds;
  }

  /** The joint distribution, scaled so that this likelihood leaves each steadiness as probable. */
  static float[] keepingKinds(float[] joint, double[] likelihood) {
    double[] before = kinds(joint, Mesh.ones());
    double[] after = kinds(joint, likelihood);
    float[] scaled = new float[SIZE];
    for (int j = 0; j < SIZE; j++) {
      scaled[j] = (float) (joint[j] * before[j % KINDS] / after[j % KINDS]);
    }
    return scaled;
  }

  /**
   * Weighs a joint distribution by a likelihood, and moves it one round on.
   *
   * @param likelihood by cell, scaled so that the product sums to 1
   * @param posterior the marginal of that product
   */
  static float[] forward(
      float[] joint,
      double[] likelihood,
      double[] posterior,
      double[] prior,
      double[] target,
      double astray) {
    double[] density = new double[SIZE + 2 * KINDS];
    double[] jumping = new double[KINDS];
    for (int i = 0; i < Mesh.CELLS; i++) {
      double kept = (1 - SWITCH) * likelihood[i];
      double switched = SWITCH * posterior[i];
      for (int k = 0; k < KINDS; k++) {
        int j = i * KINDS + k;
        double q = kept * joint[j] + switched * prior[k];
        jumping[k] += q;
        density[j + KINDS] = q * PIVOT[j] + LOWER[j] * density[j];
      }
    }
    float[] next = new float[SIZE];
    for (int i = Mesh.CELLS - 1; i >= 0; i--) {
      for (int k = 0; k < KINDS; k++) {
        int j = i * KINDS + k;
        double solved = density[j + KINDS] + UPPER[j] * density[j + 2 * KINDS];
        density[j + KINDS] = solved;
        next[j] =
            (float)
                ((1 - astray - HAZARD[k]) * solved * Mesh.WIDTHS[i]
                    + jumping[k] * (HAZARD[k] * target[i] + astray * ANYWHERE[i])
                    + LEAST_MASS);
      }
    }
    return next;
  }

  /** Moves the masses of a link whose steadiness is taken to be {@code kind}, in place. */
  static void forward(int kind, double[] mass, double[] target, double astray) {
    solve(kind, mass);
    for (int i = 0; i < mass.length; i++) {
      mass[i] =
          (1 - astray - HAZARD[kind]) * mass[i] * Mesh.WIDTHS[i]
              + HAZARD[kind] * target[i]
              + astray * ANYWHERE[i];
    }
  }

  /** The transpose of that: moves the likelihood of later rounds one round back. */
  static void backward(int kind, double[] likelihood, double[] target, double astray) {
    double afterJump =
        HAZARD[kind] * Mesh.dot(target, likelihood) + astray * Mesh.dot(ANYWHERE, likelihood);
    for (int i = 0; i < likelihood.length; i++) {
      likelihood[i] *= Mesh.WIDTHS[i];
    }
    solve(kind, likelihood);
    for (int i = 0; i < likelihood.length; i++) {
      likelihood[i] = (1 - astray - HAZARD[kind]) * likelihood[i] + afterJump;
    }
  }

  private static void solve(int kind, double[] x) {
    double last = 0;
    for (int i = 0, j = kind; i < x.length; i++, j += KINDS) {
      last = x[i] * PIVOT[j] + LOWER[j] * last;
      x[i] = last;
    }
    for (int i = x.length - 2, j = i * KINDS + kind; i >= 0; i--, j -= KINDS) {
      last = x[i] + UPPER[j] * last;
      x[i] = last;
    }
  }
}
