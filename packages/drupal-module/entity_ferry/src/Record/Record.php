<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Record;

use Drupal\Core\Entity\ContentEntityInterface;
use Drupal\Core\Entity\EntityPublishedInterface;

/**
 * What the module noted when it saved an entity, or found it equal.
 *
 * @phpstan-import-type Fingerprint from \Drupal\entity_ferry\Record\Fingerprints
 */
final class Record {

  /**
   * Constructs a record.
   *
   * @param string $uuid
   *   The entity's UUID.
   * @param string $push
   *   The push that sent it.
   * @param string $digest
   *   Ferry's hash of what it sent.
   * @param bool $complete
   *   FALSE if the save fell short of what was sent.
   * @param bool $draft
   *   Whether the entity is a draft.
   * @param bool $written
   *   FALSE if Ferry has only ever found the entity equal.
   * @param Fingerprint $fingerprint
   *   A hash of each field that Ferry sent, as it was stored: by the UUID of
   *   the entity or part, then language code, then field name.
   * @param array<string, int[]> $partIds
   *   The IDs of the parts, by entity type.
   * @param array<string, string> $aliases
   *   The aliases that Ferry wrote, by language code.
   * @param string $path
   *   The system path that those aliases lead to.
   * @param \Drupal\entity_ferry\Record\BodyRecord|null $body
   *   The body, for a file.
   * @param array<string, mixed> $result
   *   What the push was answered, to answer a repeat alike.
   * @param bool $unpublished
   *   Whether that push unpublished the entity.
   * @param string[]|null $lacks
   *   What Ferry had noted of the dependencies that it went without.
   */
  public function __construct(
    public readonly string $uuid,
    public readonly string $push,
    public readonly string $digest,
    public readonly bool $complete,
    public readonly bool $draft,
    public readonly bool $written,
    public array $fingerprint,
    public readonly array $partIds,
    public readonly array $aliases,
    public readonly string $path,
    public readonly ?BodyRecord $body,
    public readonly array $result,
    public readonly bool $unpublished = FALSE,
    public readonly ?array $lacks = NULL,
  ) {}

  /**
   * Reads a record from its JSON.
   */
  public static function fromJson(string $json): self {
    $data = json_decode($json, TRUE, flags: JSON_THROW_ON_ERROR);
    return new self(...['body' => $data['body'] ? new BodyRecord(...$data['body']) : NULL] + $data);
  }

  /**
   * Writes the record as JSON.
   */
  public function toJson(): string {
    return json_encode($this, JSON_THROW_ON_ERROR | JSON_INVALID_UTF8_SUBSTITUTE);
  }

  /**
   * Returns a copy with some members changed.
   */
  public function with(mixed ...$changes): self {
    return new self(...$changes + get_object_vars($this));
  }

  /**
   * Lists the languages that Ferry sent, of the entity or of one of its parts.
   *
   * @phpstan-return list<string>
   */
  public function langcodes(?string $uuid = NULL): array {
    return array_keys($this->fingerprint[$uuid ?? $this->uuid] ?? []);
  }

  /**
   * Lists the languages that Ferry sent, and in which the entity is published.
   *
   * @phpstan-return list<string>
   */
  public function publishedLangcodes(ContentEntityInterface $entity): array {
    $is_published = static function (string $langcode) use ($entity): bool {
      $translation = Fingerprints::translation($entity, $langcode);
      return $translation instanceof EntityPublishedInterface && $translation->isPublished();
    };
    return array_values(array_filter($this->langcodes(), $is_published));
  }

}
