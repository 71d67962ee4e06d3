<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\File;

use Drupal\Core\Config\ConfigFactoryInterface;
use Drupal\Core\File\FileSystemInterface;
use Drupal\Core\Site\Settings;
use Drupal\Core\StreamWrapper\StreamWrapperInterface;
use Drupal\Core\StreamWrapper\StreamWrapperManagerInterface;
use Drupal\entity_ferry\Exception\InvalidInput;
use Drupal\entity_ferry\Exception\SaveFailure;
use Drupal\entity_ferry\Input\EntityValues;

/**
 * Decides where, and under which names, Ferry may put files.
 */
final class UriRules {

  /**
   * The length of the column that holds a file's URI.
   */
  public const MAX_LENGTH = 255;

  /**
   * Paths where Drupal keeps what it generates, runs or imports.
   */
  private const RESERVED = '~^(php/|css/css_|js/js_|config_[^/]+/sync/|translations/.*\.po$|styles/[^/]+/(public|private)/)|(^|/)web\.config$~i';

  public function __construct(
    private readonly StreamWrapperManagerInterface $wrappers,
    private readonly FileSystemInterface $fileSystem,
    private readonly ConfigFactoryInterface $config,
  ) {}

  /**
   * Lists the schemes that files can be saved under.
   *
   * @phpstan-return list<string>
   */
  public function schemes(): array {
    return array_keys($this->wrappers->getWrappers(StreamWrapperInterface::WRITE_VISIBLE));
  }

  /**
   * Refuses a file whose URI or name breaks a rule.
   */
  public function check(EntityValues $file): void {
    if ($file->items('uri') !== NULL) {
      $this->checkUri((string) ($file->items('uri')[0]['value'] ?? throw new InvalidInput('The field uri is empty.')));
    }
    $this->checkExtension((string) ($file->items('filename')[0]['value'] ?? ''));
  }

  /**
   * Refuses a URI that leaves its scheme, or that the site could run or import.
   */
  public function checkUri(string $uri): void {
    [$scheme, $path] = explode('://', $uri, 2) + ['', ''];
    if (!in_array($scheme, $this->schemes(), TRUE)) {
      throw SaveFailure::refused("The URI $uri has no scheme that the site saves files under.");
    }
    if (mb_strlen($uri) > self::MAX_LENGTH) {
      throw SaveFailure::refused(sprintf('A URI may have %d characters at most.', self::MAX_LENGTH));
    }
    // Windows drops a final dot or space, and reads "::" as naming a stream.
    if (preg_match('~(^|/)(\.|/|$)|[\x00-\x1f\x7f\\\\]|[. ]$|::~D', $path)) {
      throw SaveFailure::refused("The URI $uri has an empty name, a name that starts or ends with a dot, or a forbidden character.");
    }
    if (preg_match(self::RESERVED, $path) || $this->isInConfigFolder($scheme, $path)) {
      throw SaveFailure::refused("The URI $uri is in a place that the site keeps for itself.");
    }
    $this->checkExtension(substr((string) strrchr("/$path", '/'), 1));
  }

  /**
   * Refuses a name that Drupal would not take from an upload as it is.
   */
  private function checkExtension(string $name): void {
    $insecure = preg_match(FileSystemInterface::INSECURE_EXTENSION_REGEX, $name);
    if ($insecure && !$this->config->get('system.file')->get('allow_insecure_uploads')) {
      throw SaveFailure::refused("The file name $name has an extension that Drupal holds to be insecure.");
    }
  }

  /**
   * Tells whether a path is in the folder that configuration is imported from.
   */
  private function isInConfigFolder(string $scheme, string $path): bool {
    $folder = Settings::get('config_sync_directory');
    $folder = $folder ? $this->fileSystem->realpath($folder) : FALSE;
    $root = $this->fileSystem->realpath("$scheme://");
    return $folder && $root && stripos("$root/$path", "$folder/") === 0;
  }

}
