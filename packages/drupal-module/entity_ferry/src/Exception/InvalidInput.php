<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Exception;

/**
 * Input that breaks the protocol, or does not fit the site's content model.
 */
final class InvalidInput extends \RuntimeException {}
