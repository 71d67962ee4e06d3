<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\File;

use Drupal\entity_ferry\Input\Body;

/**
 * Where a file goes, and what must happen to its body.
 */
final class Placement {

  /**
   * Constructs a placement.
   *
   * @param string $askedUri
   *   The URI that Ferry asked for.
   * @param string $uri
   *   The URI that the file gets.
   * @param \Drupal\entity_ferry\Input\Body|null $body
   *   The body that it will have, if that is known.
   * @param bool $write
   *   Whether the body must be written there.
   * @param bool $written
   *   Whether the body will be one that Ferry wrote.
   * @param string|null $oldUri
   *   The URI that the file has now.
   * @param string|null $oldSha256
   *   The hash of the body that it has now.
   * @param bool $dropOld
   *   Whether that body is Ferry's, and nothing will need it.
   */
  public function __construct(
    public readonly string $askedUri,
    public readonly string $uri,
    public readonly ?Body $body,
    public readonly bool $write,
    public readonly bool $written,
    public readonly ?string $oldUri,
    public readonly ?string $oldSha256,
    public readonly bool $dropOld,
  ) {}

}
