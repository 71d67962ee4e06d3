<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Input;

/**
 * One entity to save, with its parts.
 */
final class EntitySave {

  /**
   * Constructs the save.
   *
   * @param \Drupal\entity_ferry\Input\EntityValues $values
   *   The entity's own values.
   * @param array<string, \Drupal\entity_ferry\Input\EntityValues> $parts
   *   Its parts by UUID, each before the part that holds it.
   * @param string $digest
   *   Ferry's hash of all that it sent.
   * @param bool $draft
   *   Whether Ferry only asks for an ID.
   * @param bool $overwrite
   *   Whether to save in spite of a conflict.
   * @param string[]|null $languages
   *   The languages in which a translation may be removed, or NULL for all.
   * @param array<string, array<array{int, string}>> $targets
   *   The ID and UUID of each entity that the values point at, by type.
   * @param \Drupal\entity_ferry\Input\Body|null $body
   *   A file's body.
   * @param string|null $seen
   *   The fingerprint of the only conflict that may be overwritten.
   * @param string[] $unpublish
   *   The languages of the translations to unpublish.
   * @param string[]|null $lacks
   *   What Ferry wants noted of the dependencies that the values go without.
   */
  public function __construct(
    public readonly EntityValues $values,
    public readonly array $parts,
    public readonly string $digest,
    public readonly bool $draft,
    public readonly bool $overwrite,
    public readonly ?array $languages,
    public readonly array $targets,
    public readonly ?Body $body,
    public readonly ?string $seen = NULL,
    public readonly array $unpublish = [],
    public readonly ?array $lacks = NULL,
  ) {}

  /**
   * Returns a copy with some members changed.
   */
  public function with(mixed ...$changes): self {
    return new self(...$changes + get_object_vars($this));
  }

  /**
   * Picks, of the languages that Ferry wrote in an entity or part, those gone.
   *
   * @phpstan-param string[] $written
   * @phpstan-return string[]
   */
  public function gone(EntityValues $values, array $written): array {
    return array_filter(array_diff($written, array_keys($values->translations)), $this->covers(...));
  }

  /**
   * Tells whether leaving a language out means that its translation is gone.
   */
  public function covers(string $langcode): bool {
    return $this->languages === NULL || in_array($langcode, $this->languages, TRUE);
  }

}
