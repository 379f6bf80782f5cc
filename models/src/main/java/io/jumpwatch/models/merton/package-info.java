/** Merton's jump diffusion, estimated in the four ways that Mongwe (2015) compares. */
@NullMarked
package io.jumpwatch.models.merton;

import org.jspecify.annotations.NullMarked;
