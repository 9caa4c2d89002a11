# yaml-language-server: $schema=campaign.schema.json
#
# Buy as many clicks as $3,000 allows in 30 days, with one bid each hour. A higher bid wins more auctions, and pays more
# for each click. All numbers are made up.
name: display-ads
periods: 720
periodLength: 1h
decide: per-period            # one arm for a whole period

budgets:
  usd: 3000

arms:                         # max: ONE auction earns at most a click, and costs at most the bid (a CPM is per thousand)
  - { name: cpm-1, max: { reward: 1, usd: 0.001 } }
  - { name: cpm-2, max: { reward: 1, usd: 0.002 } }
  - { name: cpm-3, max: { reward: 1, usd: 0.003 } }
  - { name: cpm-5, max: { reward: 1, usd: 0.005 } }
  - { name: cpm-8, max: { reward: 1, usd: 0.008 } }

demand:
  history: history.csv        # auctions in each hour of the four weeks before

simulation:                   # the hidden truth: only the simulated market reads it
  demand: demand.csv          # morning and evening peaks, and a burst of news in the second week
  outcomes: bernoulli         # each entry is its max or nothing
  delay: 2                    # the ad platform reports two hours late
  means:                      # clicks and dollars for each auction entered
    cpm-1: { reward: 0.0006, usd: 0.00012 }
    cpm-2: { reward: 0.0016, usd: 0.00058 }
    cpm-3: { reward: 0.0026, usd: 0.00135 }
    cpm-5: { reward: 0.0038, usd: 0.00330 }
    cpm-8: { reward: 0.0048, usd: 0.00664 }
