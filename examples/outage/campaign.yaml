# yaml-language-server: $schema=campaign.schema.json
#
# Answer as many questions as $120 allows in two weeks, in a market that moves. The favourite model is down for twelve hours on
# the fourth day, and its rival cuts its price on the tenth. Nobody tells the campaign. All numbers are made up.
name: model-outage
periods: 336
periodLength: 1h
decide: split                 # shares of each hour's traffic; per-period and per-request work too

budgets:
  usd: 120

arms:                         # max: ONE request earns at most one good answer, and costs at most its token limit
  - { name: favourite, max: { reward: 1, usd: 0.012 } }
  - { name: rival, max: { reward: 1, usd: 0.015 } }
  - { name: small, max: { reward: 1, usd: 0.003 } }

baseline: favourite           # what you would do otherwise: the status shows the gain over it
units: { reward: answers, demand: requests, usd: $ }

demand:
  history: history.csv        # requests in each hour of the two weeks before

simulation:                   # the hidden truth: only the simulated market reads it
  demand: demand.csv          # busy afternoons and quieter weekends
  outcomes: truncated-normal  # each entry lies between 0 and its max
  means: means.csv            # a row holds from its period until the arm's next row
