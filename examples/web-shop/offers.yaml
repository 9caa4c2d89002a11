name: offers
decide: per-request
periods: 30
demand: { expected: 50000 }
budgets: { discounts: 20000 }
arms:
  - { name: no-coupon, max: { reward: 40 } }
  - { name: five-off, max: { reward: 35, discounts: 5 } }
  - { name: ten-off, max: { reward: 30, discounts: 10 } }
