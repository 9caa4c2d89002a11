# yaml-language-server: $schema=campaign.schema.json
#
# Buy as many clicks as $20 allows in 30 days on a small site, with a bid for each auction. A higher bid wins more auctions,
# and a winner pays the next bid. All numbers are made up.
name: display-ads
periods: 720
periodLength: 1h
decide: per-request           # one arm for each auction

budgets:
  usd: 20

features:                     # what is known of an auction before the bid
  slot: category              # where on the page the ad would stand
  pctr: number                # the exchange's predicted click rate, just as it comes

arms:                         # max: ONE auction earns at most a click, and costs at most the bid (a CPM is per thousand)
  - { name: cpm-1, max: { reward: 1, usd: 0.001 } }
  - { name: cpm-2, max: { reward: 1, usd: 0.002 } }
  - { name: cpm-3, max: { reward: 1, usd: 0.003 } }
  - { name: cpm-5, max: { reward: 1, usd: 0.005 } }
  - { name: cpm-8, max: { reward: 1, usd: 0.008 } }

baseline: cpm-3               # what you would do otherwise: the status shows the gain over it
units: { reward: clicks, demand: auctions, usd: $ }

demand:
  history: history.csv        # auctions in each hour of the four weeks before

simulation:                   # the hidden truth: only the simulated market reads it
  demand: demand.csv          # morning and evening peaks, and a burst of news in the second week
  requests: requests.csv      # sample auctions, with the click and the price that each bid would have got
  delay: 2                    # the ad platform reports two hours late
