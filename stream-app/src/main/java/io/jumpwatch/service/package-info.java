/** The running service: topology, HTTP server and their life cycle. */
@NullMarked
package io.jumpwatch.service;

import org.jspecify.annotations.NullMarked;
