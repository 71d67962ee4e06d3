<?php

declare(strict_types=1);

namespace Drupal\entity_ferry\Integration;

use Drupal\Core\Entity\EntityTypeManagerInterface;
use Drupal\Core\Entity\Sql\SqlContentEntityStorage;
use Drupal\entity_ferry\Input\EntityValues;
use Drupal\media\Entity\Media;
use Drupal\media\MediaInterface;
use Drupal\media\MediaTypeInterface;
use Drupal\media\Plugin\media\Source\File;

/**
 * Saves media with the name and thumbnail that were sent, and fetches nothing.
 */
final class MediaItems {

  /**
   * A storage for media that does not ask their source for metadata.
   */
  private ?SqlContentEntityStorage $plainStorage = NULL;

  public function __construct(private readonly EntityTypeManagerInterface $entityTypes) {}

  /**
   * Saves a media item.
   */
  public function save(MediaInterface $media, EntityValues $values): void {
    $has_thumbnail = (bool) $values->items('thumbnail');
    if ($media instanceof Media && $media->getSource() instanceof File) {
      $this->fillFromFile($media, $values);
    }
    foreach (array_keys($media->getTranslationLanguages()) as $langcode) {
      $translation = $media->getTranslation($langcode);
      if ($translation->get('name')->isEmpty()) {
        $translation->setName(mb_substr((string) $media->getSource()->getSourceFieldValue($translation) ?: $media->uuid(), 0, 255));
      }
      if ($translation->get('thumbnail')->isEmpty()) {
        $translation->set('thumbnail', $media->get('thumbnail')->getValue());
      }
    }

    // A queued download would replace the thumbnail at the next cron run.
    $type = self::type($media);
    $queued = $type->thumbnailDownloadsAreQueued();
    $type->setQueueThumbnailDownloadsStatus($queued && !$has_thumbnail);
    try {
      $this->plainStorage ??= $this->entityTypes->createHandlerInstance(SqlContentEntityStorage::class, $media->getEntityType());
      $this->plainStorage->save($media);
    }
    finally {
      $type->setQueueThumbnailDownloadsStatus($queued);
    }
    $this->entityTypes->getStorage('media')->resetCache([$media->id()]);
  }

  /**
   * Lets Drupal work out from a local file what Ferry did not send.
   */
  private function fillFromFile(Media $media, EntityValues $values): void {
    $derived = ['name', 'thumbnail', ...array_values(self::type($media)->getFieldMap())];
    $sent = [];
    $lacking = FALSE;
    foreach ($values->translations as $langcode => $fields) {
      foreach (array_filter($derived, $media->hasField(...)) as $name) {
        if (!empty($fields[$name]) || (isset($fields[$name]) && !in_array($name, ['name', 'thumbnail'], TRUE))) {
          $field = $media->getTranslation($langcode)->get($name);
          $sent[] = [$field, $field->getValue()];
        }
        else {
          $lacking = TRUE;
        }
      }
    }
    if ($lacking) {
      $media->prepareSave();
      foreach ($sent as [$field, $items]) {
        $field->setValue($items);
      }
    }
  }

  /**
   * Returns the object of its type that a media item itself consults.
   */
  private static function type(MediaInterface $media): MediaTypeInterface {
    $type = $media->get('bundle')->entity;
    assert($type instanceof MediaTypeInterface);
    return $type;
  }

}
