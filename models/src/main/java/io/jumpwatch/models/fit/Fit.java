package io.jumpwatch.models.fit;

import static io.jumpwatch.models.inference.StandardNormal.QUANTILE_975;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fitted model. Every figure in it is finite; one that is undefined is left out. Treat its
 * collections as read-only.
 *
 * @param logLikelihood null where the method has none
 * @param intervals at 95%
 * @param details whatever else the model reports: numbers, text, and lists and maps of them
 * @param state where the series ended, for simulation; a model of levels gives {@code level}, and
 *     one of two series {@code secondLevel} too
 * @param draws parameters from the bootstrap or the posterior, if there are any
 */
public record Fit(
    String model,
    String method,
    int observations,
    double periodsPerYear,
    @Nullable Double logLikelihood,
    boolean converged,
    Map<String, Double> parameters,
    Map<String, Double> standardErrors,
    Map<String, Interval> intervals,
    Map<String, Object> details,
    List<String> warnings,
    Map<String, Double> state,
    List<Map<String, Double>> draws) {

  /** An end is null if the data do not bound it. */
  public record Interval(@Nullable Double low, @Nullable Double high) {
    public boolean contains(double value) {
      return (low == null || low <= value) && (high == null || value <= high);
    }
  }

  /** One of these parameters or states, which must be there. */
  public static double get(Map<String, Double> figures, String name) {
    Double value = figures.get(name);
    if (value == null || !Double.isFinite(value)) {
      throw new IllegalArgumentException("the fit has no " + name);
    }
    return value;
  }

  public double parameter(String name) {
    return get(parameters, name);
  }

  /**
   * Collects a fit, in the order given. Not thread-safe. Figures that are not finite are left out.
   */
  public static final class Builder {

    private final String model;
    private final Request request;
    private final int observations;
    private final Map<String, Double> parameters = new LinkedHashMap<>();
    private final Map<String, Double> errors = new LinkedHashMap<>();
    private final Map<String, Interval> intervals = new LinkedHashMap<>();
    private final Map<String, Object> details = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, Double> state = new LinkedHashMap<>();
    private final List<Map<String, Double>> draws = new ArrayList<>();
    private @Nullable Double logLikelihood;
    private boolean converged = true;

    public Builder(Model model, Request request, int observations) {
      this.model = model.name();
      this.request = request;
      this.observations = observations;
    }

    public Builder parameter(String name, double value) {
      return put(parameters, name, value);
    }

    /** A parameter with its standard error, and the normal interval that follows. */
    public Builder parameter(String name, double value, double standardError) {
      if (Double.isFinite(value + standardError)) {
        interval(name, value - QUANTILE_975 * standardError, value + QUANTILE_975 * standardError);
      }
      return parameter(name, value).put(errors, name, standardError);
    }

    /** Sets or replaces a parameter's interval. */
    public Builder interval(String name, double low, double high) {
      intervals.put(name, new Interval(finite(low), finite(high)));
      return this;
    }

    public Builder logLikelihood(double value) {
      logLikelihood = finite(value);
      return this;
    }

    public Builder detail(String name, Object value) {
      if (!(value instanceof Double figure) || Double.isFinite(figure)) {
        details.put(name, value);
      }
      return this;
    }

    public Builder warn(String warning) {
      warnings.add(warning);
      return this;
    }

    /** Marks the result as no proper fit, and says why. */
    public Builder notConverged(String cause) {
      converged = false;
      return warn(cause);
    }

    public Builder state(String name, double value) {
      return put(state, name, value);
    }

    public Builder draw(Map<String, Double> drawn) {
      draws.add(drawn);
      return this;
    }

    public Fit build() {
      return new Fit(
          model,
          request.method(),
          observations,
          request.periodsPerYear(),
          logLikelihood,
          converged,
          parameters,
          errors,
          intervals,
          details,
          warnings,
          state,
          draws);
    }

    private Builder put(Map<String, Double> figures, String name, double value) {
      if (Double.isFinite(value)) {
        figures.put(name, value);
      }
      return this;
    }

    private static @Nullable Double finite(double value) {
      return Double.isFinite(value) ? value : null;
    }
  }
}
