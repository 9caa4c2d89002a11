-- wrk's script. Modes: "plain" asks for decisions, "ids" names each one, and "outcomes" also records each that was answered.
-- "spread" is "plain" on the campaigns NAME.1 to NAME.N at random, where the URL names the last. "spread-K" keeps to the last K.
-- "features" and "blind" are "outcomes" in a market where a buyer's segment matters. Only the first sends the features.
local head, made, answered = nil, 0, {}

local function format(method, path, body)
  return method .. " " .. wrk.path .. path .. head .. #body .. "\r\n\r\n" .. body
end

local function play_market(sends_features)
  local buyers = {}
  for i = 1, 4096 do
    local segment = math.random(8)
    local features = string.format(
      ',"features":{"segment":"s%d","region":"r%d","device":"d%d","basket":%.2f,"visits":%d}',
      segment, math.random(8), math.random(8), math.exp(6 * math.random()), math.random(50))
    buyers[i] = { segment = segment, features = sends_features and features or "" }
  end

  request = function()
    local outcome = table.remove(answered)
    if outcome then return outcome end
    made = made + 1
    local buyer = buyers[math.random(#buyers)]
    return format("POST", "", string.format('{"id":"%d-%d"%s}', made, buyer.segment, buyer.features))
  end

  response = function(_, _, body)
    local id, segment, price = body:match('"id":"(%d+%-(%d))".-"arm":"price%-(%d+)"')
    if id then
      local sold = math.random() < math.exp(-price / (12 * segment)) and 1 or 0
      local outcome = string.format('{"reward":%d,"used":{"stock":%d}}', price * sold, sold)
      answered[#answered + 1] = format("PUT", "/" .. id .. "/outcome", outcome)
    end
  end
end

function init(args)
  local mode, key = args[1], args[2]
  head = " HTTP/1.1\r\nHost: " .. wrk.host .. "\r\nAuthorization: Bearer " .. key ..
    "\r\nContent-Type: application/json\r\nContent-Length: "

  local plain = format("POST", "", "{}")
  request = function()
    local id = table.remove(answered)
    if id then
      return format("PUT", "/" .. id .. "/outcome", string.format('{"reward":%d,"used":{"stock":%d}}', 19 * (made % 2), made % 2))
    end

    -- Ids come in no order, as callers' own do.
    made = made + 1
    return mode == "plain" and plain or format("POST", "", string.format('{"id":"%08x-%d"}', math.random(2 ^ 30), made))
  end

  if mode:match("^spread") then
    -- Several of these run at once, and must not pick in step.
    math.randomseed(tonumber(wrk.port))
    local last, requests = tonumber(wrk.path:match("%.(%d+)/")), {}
    for i = 1, tonumber(mode:match("%d+") or last) do requests[i] = plain:gsub("%.%d+/", "." .. (last + 1 - i) .. "/", 1) end
    request = function() return requests[math.random(#requests)] end
  end

  if mode == "features" or mode == "blind" then play_market(mode == "features") end

  if mode == "outcomes" then
    response = function(_, _, body) answered[#answered + 1] = body:match('"id":"([^"]+)"') end
  end
end

function done(summary, latency)
  local errors = summary.errors
  local failed = errors.connect + errors.read + errors.write + errors.status + errors.timeout
  print(string.format(
    "%d %d %d %d %d %d", summary.requests, summary.duration, latency:percentile(50), latency:percentile(99), latency.max, failed))
end
