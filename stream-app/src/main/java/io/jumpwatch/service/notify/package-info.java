/** Carries alerts from the event topics to webhooks, chat and PagerDuty. */
@NullMarked
package io.jumpwatch.service.notify;

import org.jspecify.annotations.NullMarked;
