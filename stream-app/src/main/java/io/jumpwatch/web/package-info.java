/** The HTTP server. */
@NullMarked
package io.jumpwatch.web;

import org.jspecify.annotations.NullMarked;
