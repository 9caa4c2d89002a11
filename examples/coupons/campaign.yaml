# yaml-language-server: $schema=campaign.schema.json
#
# Win back abandoned baskets for 30 days, with $9,000 for discounts and 800 gifts, choosing an offer for each. Loyal customers
# come back anyway, new ones like a gift, and lapsed ones need a discount. All numbers are made up.
name: basket-coupons
periods: 30
periodLength: 1d
decide: per-request           # one arm for each basket

budgets:
  discount: 9000
  gifts: 800

features:                     # what is known of a basket before the offer
  customer: category
  basket: number              # its value in dollars
  device: category            # this one says nothing, as the campaign will find

arms:                         # max: the most that ONE basket earns and uses, if the customer comes back
  - { name: reminder, max: { reward: 60 } }
  - { name: 5-off, max: { reward: 55, discount: 5 } }
  - { name: 10-off, max: { reward: 50, discount: 10 } }
  - { name: gift, max: { reward: 60, gifts: 1 } }
  - { name: gift-and-5-off, max: { reward: 55, discount: 5, gifts: 1 } }

baseline: 5-off               # what you would do otherwise: the status shows the gain over it
units: { reward: $, demand: baskets, discount: $, gifts: gifts }

demand:
  history: history.csv        # baskets on each day of the twelve weeks before

simulation:                   # the hidden truth: only the simulated market reads it
  demand: demand.csv          # busy Fridays and Saturdays, and a rush after payday
  requests: requests.csv      # sample baskets, with the margin and the cost that each offer would have had
