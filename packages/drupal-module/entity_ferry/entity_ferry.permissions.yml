push content with entity ferry:
  title: Push content with Entity Ferry
  description: Read, create and change any content and files of the allowed types, whatever other permissions say.
  restrict access: true
