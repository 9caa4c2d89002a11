# yaml-language-server: $schema=campaign.schema.json
#
# Sell 6,000 coats in 30 days, at one price each hour. The lowest price takes the most from each visitor, but sells out
# early; the highest leaves coats unsold. All numbers are made up.
name: winter-coats
periods: 720
periodLength: 1h
decide: per-period            # one arm for a whole period
# start: 2027-01-04T00:00     # ties the periods to the clock when the campaign runs live
# timezone: Europe/Berlin

budgets:
  stock: 6000

arms:                         # max: the most that ONE visitor can earn and use
  - { name: price-49, max: { reward: 49, stock: 1 } }
  - { name: price-59, max: { reward: 59, stock: 1 } }
  - { name: price-69, max: { reward: 69, stock: 1 } }
  - { name: price-79, max: { reward: 79, stock: 1 } }
  - { name: price-99, max: { reward: 99, stock: 1 } }

baseline: price-59            # what you would do otherwise: the status shows the gain over it
units: { reward: €, demand: visitors, stock: coats }

demand:
  history: history.csv        # visitors in each hour of the four weeks before

simulation:                   # the hidden truth: only the simulated market reads it
  demand: demand.csv          # busy evenings and weekends, and a cold spell in the third week
  outcomes: conversion        # a visitor buys one coat, or nothing
  rates:
    price-49: 0.140
    price-59: 0.105
    price-69: 0.078
    price-79: 0.050
    price-99: 0.020
