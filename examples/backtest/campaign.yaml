# Five prices were shown to equal random shares of a shop's visitors for four weeks; log.csv has each day's totals. What would
# Satchel have earned from the same visitors and the same 4,495 coats? All numbers are made up.
name: price-test
periods: 28
periodLength: 1d
decide: split

budgets:
  stock: 4495

arms:
  - { name: price-49, max: { reward: 49, stock: 1 } }
  - { name: price-59, max: { reward: 59, stock: 1 } }
  - { name: price-69, max: { reward: 69, stock: 1 } }
  - { name: price-79, max: { reward: 79, stock: 1 } }
  - { name: price-99, max: { reward: 99, stock: 1 } }

demand:
  expected: 50000             # the shop's guess beforehand
