/** The HTTP server. */
@NullMarked
package io.jumpwatch.view.http;

import org.jspecify.annotations.NullMarked;
