/**
 * Works out what the columns of a table mean, in the three steps of {@link Header}.
 *
 * <ol>
 *   <li>{@link LayoutMatcher} finds the file's row in the tables of {@code known}.
 *   <li>{@link Decision} gives each column its role, and is immutable.
 *   <li>{@link PriceChecks} and {@link RowChecks} distrust it, and note or refuse. {@link
 *       LabelWatch}, {@link KindWatch} and {@link LateKeys} go on doing so past the sample.
 * </ol>
 */
@NullMarked
package io.jumpwatch.feed.layout;

import org.jspecify.annotations.NullMarked;
