package io.jumpwatch.models.inference.optimisation;

/**
 * The first and second derivatives of a log-likelihood at a point.
 *
 * @param information the negated Hessian; a search reads it only for the coordinates that are
 *     {@linkplain Bounds#free free} to follow the gradient
 */
public record Derivatives(double[] gradient, double[][] information) {}
