# Redocly's recommended rules, with every warning taken as an error.
extends: [recommended-strict]
