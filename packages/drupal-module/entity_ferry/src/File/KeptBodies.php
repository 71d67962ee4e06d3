<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\File;

use Drupal\Core\File\FileSystemInterface;
use Drupal\entity_ferry\Exception\SaveFailure;

/**
 * Keeps the bodies that pushes replaced or deleted, for their rollbacks.
 */
final class KeptBodies {

  public function __construct(
    private readonly FileSystemInterface $fileSystem,
    private readonly Staging $staging,
  ) {}

  /**
   * Keeps a copy of the body at a URI.
   */
  public function keep(string $uri, string $sha256): void {
    [$folder, $copy] = [$this->folder(), "{$this->folder()}/$sha256"];
    if (is_file($copy) && @touch($copy)) {
      return;
    }
    $partial = "$copy." . bin2hex(random_bytes(4));
    if (!$this->fileSystem->prepareDirectory($folder, FileSystemInterface::CREATE_DIRECTORY) || !@copy($uri, $partial) || !@rename($partial, $copy)) {
      @unlink($partial);
      throw new SaveFailure('error', "The site cannot keep a copy of $uri in $folder. Its disk may be full.");
    }
  }

  /**
   * Returns the URI of a kept copy.
   */
  public function find(string $sha256): ?string {
    $copy = "{$this->folder()}/$sha256";
    return is_file($copy) ? $copy : NULL;
  }

  /**
   * Returns the size of all copies together.
   */
  public function bytes(): int {
    $folder = $this->folder();
    $size = static fn (string $name): int => is_file("$folder/$name") ? (int) @filesize("$folder/$name") : 0;
    return array_sum(array_map($size, is_dir($folder) ? (@scandir($folder) ?: []) : []));
  }

  /**
   * Drops the copies that no push has needed for some seconds.
   */
  public function clear(int $seconds): void {
    $this->staging->clear($seconds, $this->folder());
  }

  /**
   * Returns the folder's URI.
   */
  private function folder(): string {
    return "{$this->staging->folder()}/undo";
  }

}
