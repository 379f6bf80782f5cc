/** Who may reach the service's HTTP server. */
@NullMarked
package io.jumpwatch.web;

import org.jspecify.annotations.NullMarked;
