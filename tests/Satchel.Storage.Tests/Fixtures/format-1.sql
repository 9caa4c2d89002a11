SELECT pg_catalog.set_config('search_path', '', false);
CREATE SCHEMA satchel;
CREATE TABLE satchel.campaigns (
    id integer NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    sequence bigint NOT NULL,
    checksum bigint NOT NULL,
    commits bigint NOT NULL
)
WITH (fillfactor='25');
ALTER TABLE satchel.campaigns ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME satchel.campaigns_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE satchel.decisions (
    campaign integer NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    decided bigint NOT NULL,
    latest bigint NOT NULL
);
CREATE TABLE satchel.events (
    campaign integer NOT NULL,
    first bigint NOT NULL,
    last bigint NOT NULL,
    previous bigint NOT NULL,
    checksum bigint NOT NULL,
    lines text NOT NULL
);
ALTER TABLE ONLY satchel.events ALTER COLUMN lines SET COMPRESSION lz4;
CREATE TABLE satchel.format (
    version integer
);
CREATE TABLE satchel.snapshots (
    campaign integer NOT NULL,
    state bytea NOT NULL
);
ALTER TABLE ONLY satchel.snapshots ALTER COLUMN state SET COMPRESSION lz4;
INSERT INTO satchel.campaigns OVERRIDING SYSTEM VALUE VALUES (1, 'ads', 26, 5840855542844701555, 1);
INSERT INTO satchel.campaigns OVERRIDING SYSTEM VALUE VALUES (2, 'coats €', 6, 8156846276701428575, 1);
INSERT INTO satchel.campaigns OVERRIDING SYSTEM VALUE VALUES (3, 'offers', 7, -2998632978282752482, 1);
INSERT INTO satchel.decisions VALUES (1, 'settled', 3, 4);
INSERT INTO satchel.decisions VALUES (1, 'auto-6', 6, 7);
INSERT INTO satchel.decisions VALUES (1, 'corrected', 9, 12);
INSERT INTO satchel.decisions VALUES (1, 'expired', 15, 18);
INSERT INTO satchel.decisions VALUES (1, 'late', 17, 20);
INSERT INTO satchel.decisions VALUES (2, '1', 3, 4);
INSERT INTO satchel.decisions VALUES (3, '1', 3, 4);
INSERT INTO satchel.decisions VALUES (3, '2', 6, 7);
INSERT INTO satchel.events VALUES (1, 1, 1, 0, 6329817168649007260, '{"sequence":1,"time":"2027-01-04T00:00:00Z","type":"created","campaign":{"name":"ads","periods":48,"periodLength":"1h","start":"2027-01-04T01:00:00","timezone":"Europe/Berlin","decide":"per-request","budgets":{"money":100},"arms":[{"name":"low","max":{"reward":2,"money":1},"paused":false},{"name":"high","max":{"reward":5,"money":2},"paused":false}],"demand":{},"policy":{"name":"ucb1"},"forecast":"auto","feedback":{"timeout":"600s","missing":"zero","hold":"expected"},"seed":7}}
');
INSERT INTO satchel.events VALUES (1, 2, 3, 6329817168649007260, -2226455451442576290, '{"sequence":2,"time":"2027-01-04T00:00:00Z","type":"planned","plan":{"period":1,"advice":48,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0,1]}}
{"sequence":3,"time":"2027-01-04T00:00:00Z","type":"decided","decision":{"id":"settled","period":1,"arm":"low","probability":1,"allowance":{"money":1},"expiresAt":"2027-01-04T00:10:00Z","sequence":3,"advice":48,"held":{"money":0.5}}}
');
INSERT INTO satchel.events VALUES (1, 4, 4, -2226455451442576290, 2471147364143071793, '{"sequence":4,"time":"2027-01-04T00:00:00Z","type":"recorded","id":"settled","outcome":{"reward":1.5,"used":{"money":0.1}}}
');
INSERT INTO satchel.events VALUES (1, 5, 6, 2471147364143071793, -6577751266782815586, '{"sequence":5,"time":"2027-01-04T00:00:00Z","type":"planned","plan":{"period":1,"advice":99,"arms":[1],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[1,0]}}
{"sequence":6,"time":"2027-01-04T00:00:00Z","type":"decided","decision":{"id":"auto-6","period":1,"arm":"high","probability":1,"allowance":{"money":2},"expiresAt":"2027-01-04T00:10:00Z","sequence":6,"advice":99,"held":{"money":1}}}
');
INSERT INTO satchel.events VALUES (1, 7, 7, -6577751266782815586, -693913485988800103, '{"sequence":7,"time":"2027-01-04T00:00:00Z","type":"recorded","id":"auto-6","outcome":{"reward":0,"used":{"money":0.2}}}
');
INSERT INTO satchel.events VALUES (1, 8, 9, -693913485988800103, -1605930169785035865, '{"sequence":8,"time":"2027-01-04T00:00:00Z","type":"planned","plan":{"period":1,"advice":4944,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0,1]}}
{"sequence":9,"time":"2027-01-04T00:00:00Z","type":"decided","decision":{"id":"corrected","period":1,"arm":"low","probability":1,"allowance":{"money":1},"expiresAt":"2027-01-04T00:10:00Z","sequence":9,"advice":4944,"held":{"money":0.3}}}
');
INSERT INTO satchel.events VALUES (1, 10, 10, -1605930169785035865, -4880975360747928806, '{"sequence":10,"time":"2027-01-04T00:00:00Z","type":"recorded","id":"corrected","outcome":{"reward":70,"used":{"money":90}},"flags":["above-allowance","above-max"]}
');
INSERT INTO satchel.events VALUES (1, 11, 11, -4880975360747928806, 3435459675667132972, '{"sequence":11,"time":"2027-01-04T00:00:00Z","type":"recorded","id":"corrected","outcome":{"reward":7,"used":{"money":9}},"flags":["above-allowance","above-max"],"earlier":{"decision":{"id":"corrected","period":1,"arm":"low","probability":1,"allowance":{"money":1},"expiresAt":"2027-01-04T00:10:00Z","sequence":9,"advice":4944,"held":{"money":0.3}},"outcome":{"reward":70,"used":{"money":90}},"flags":["above-allowance","above-max"],"expired":false}}
');
INSERT INTO satchel.events VALUES (1, 12, 12, 3435459675667132972, 4166667483154145763, '{"sequence":12,"time":"2027-01-04T00:00:00Z","type":"recorded","id":"corrected","outcome":{"reward":0.7,"used":{"money":0.9}},"earlier":{"decision":{"id":"corrected","period":1,"arm":"low","probability":1,"allowance":{"money":1},"expiresAt":"2027-01-04T00:10:00Z","sequence":9,"advice":4944,"held":{"money":0.3}},"outcome":{"reward":7,"used":{"money":9}},"flags":["above-allowance","above-max"],"expired":false,"replaced":["1fca70b83e80c84b"]}}
');
INSERT INTO satchel.events VALUES (1, 13, 13, 4166667483154145763, -7000655582542078255, '{"sequence":13,"time":"2027-01-04T00:00:00Z","type":"decided","decision":{"id":"auto-13","period":1,"arm":"none","probability":1,"reason":"no-arm","allowance":{},"sequence":13,"advice":4944}}
');
INSERT INTO satchel.events VALUES (1, 14, 17, -7000655582542078255, 2542045900734285319, '{"sequence":14,"time":"2027-01-04T00:00:00Z","type":"planned","plan":{"period":1,"advice":9839.999999999998,"arms":[1],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[1,0]}}
{"sequence":15,"time":"2027-01-04T00:00:00Z","type":"decided","decision":{"id":"expired","period":1,"arm":"high","probability":1,"allowance":{"money":2},"expiresAt":"2027-01-04T00:10:00Z","sequence":15,"advice":9839.999999999998,"held":{"money":0.6}}}
{"sequence":16,"time":"2027-01-04T00:00:00Z","type":"planned","plan":{"period":1,"advice":12287.999999999998,"arms":[1],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[1,0]}}
{"sequence":17,"time":"2027-01-04T00:00:00Z","type":"decided","decision":{"id":"late","period":1,"arm":"high","probability":1,"allowance":{"money":2},"expiresAt":"2027-01-04T00:10:00Z","sequence":17,"advice":12287.999999999998,"held":{"money":0.6}}}
');
INSERT INTO satchel.events VALUES (1, 18, 20, 2542045900734285319, 3190587753351780454, '{"sequence":18,"time":"2027-01-04T01:10:00Z","type":"expired","id":"expired"}
{"sequence":19,"time":"2027-01-04T01:10:00Z","type":"expired","id":"late"}
{"sequence":20,"time":"2027-01-04T01:10:00Z","type":"recorded","id":"late","outcome":{"reward":2,"used":{"money":1},"revision":3},"flags":["late"],"earlier":{"decision":{"id":"late","period":1,"arm":"high","probability":1,"allowance":{"money":2},"expiresAt":"2027-01-04T00:10:00Z","sequence":17,"advice":12287.999999999998,"held":{"money":0.6}},"expired":true}}
');
INSERT INTO satchel.events VALUES (1, 21, 23, 3190587753351780454, 737179807391507325, '{"sequence":21,"time":"2027-01-04T01:10:00Z","type":"advised","total":500}
{"sequence":22,"time":"2027-01-04T01:10:00Z","type":"advised"}
{"sequence":23,"time":"2027-01-04T01:10:00Z","type":"advised","total":800}
');
INSERT INTO satchel.events VALUES (1, 24, 24, 737179807391507325, 5538515195388540489, '{"sequence":24,"time":"2027-01-04T01:10:00Z","type":"amended","campaign":{"name":"ads","periods":48,"periodLength":"1h","start":"2027-01-04T01:00:00","timezone":"Europe/Berlin","decide":"per-request","budgets":{"money":120,"gifts":5},"arms":[{"name":"low","max":{"reward":2,"money":1},"paused":false},{"name":"high","max":{"reward":5,"money":2},"paused":false},{"name":"gift","max":{"reward":3,"gifts":1},"paused":true}],"demand":{},"policy":{"name":"ucb1"},"forecast":"auto","feedback":{"timeout":"600s","missing":"zero","hold":"expected"},"seed":7}}
');
INSERT INTO satchel.events VALUES (1, 25, 26, 5538515195388540489, 5840855542844701555, '{"sequence":25,"time":"2027-01-04T01:10:00Z","type":"planned","plan":{"period":2,"advice":800,"arms":[0],"shares":[1],"shadowPrices":[0,0],"serves":1,"fallbacks":[2,0,1]}}
{"sequence":26,"time":"2027-01-04T01:10:00Z","type":"decided","decision":{"id":"open","period":2,"arm":"low","probability":1,"allowance":{"money":1},"expiresAt":"2027-01-04T01:20:00Z","sequence":26,"advice":800,"held":{"money":0.5}}}
');
INSERT INTO satchel.events VALUES (2, 1, 1, 0, 6684617447603488321, '{"sequence":1,"time":"2027-01-04T01:10:00Z","type":"created","campaign":{"name":"coats \u20AC","periods":10,"timezone":"UTC","decide":"per-period","budgets":{"stock":500},"arms":[{"name":"price-19","max":{"reward":19,"stock":1},"paused":false},{"name":"price-29","max":{"reward":29,"stock":1},"paused":false}],"demand":{"history":{"values":[90,null,110,100]},"max":200,"season":2,"expected":1000},"prior":[{"arm":"price-19","served":100,"reward":380,"stock":20},{"arm":"price-29","served":100,"reward":348,"stock":12}],"policy":{"name":"oa-ts"},"forecast":"auto","feedback":{"hold":"max"},"halfLife":20,"seed":1}}
');
INSERT INTO satchel.events VALUES (2, 2, 3, 6684617447603488321, -7201862816575424813, '{"sequence":2,"time":"2027-01-04T01:10:00Z","type":"planned","plan":{"period":1,"advice":995.6494452186365,"arms":[0,1],"shares":[0.625,0.375],"shadowPrices":[0],"serves":1}}
{"sequence":3,"time":"2027-01-04T01:10:00Z","type":"decided","decision":{"id":"1","period":1,"arm":"price-19","probability":0.625,"allowance":{"stock":101},"sequence":3,"advice":995.6494452186365,"units":100.8070043068191,"missing":"spent"}}
');
INSERT INTO satchel.events VALUES (2, 4, 4, -7201862816575424813, -2783020422985519480, '{"sequence":4,"time":"2027-01-04T01:10:00Z","type":"recorded","id":"1","outcome":{"demand":100.5,"served":80,"reward":190,"used":{"stock":10}}}
');
INSERT INTO satchel.events VALUES (2, 5, 6, -2783020422985519480, 8156846276701428575, '{"sequence":5,"time":"2027-01-04T01:10:00Z","type":"planned","plan":{"period":2,"advice":994.2539520487157,"arms":[0,1],"shares":[0.25,0.75],"shadowPrices":[0],"serves":1}}
{"sequence":6,"time":"2027-01-04T01:10:00Z","type":"decided","decision":{"id":"2","period":2,"arm":"price-29","probability":0.75,"allowance":{"stock":109},"sequence":6,"advice":994.2539520487157,"units":98.9826052027159,"missing":"spent"}}
');
INSERT INTO satchel.events VALUES (3, 1, 1, 0, 3392590052993108049, '{"sequence":1,"time":"2027-01-04T01:10:00Z","type":"created","campaign":{"name":"offers","periods":10,"timezone":"UTC","decide":"split","budgets":{"stock":500},"arms":[{"name":"price-19","max":{"reward":19,"stock":1},"paused":false},{"name":"price-29","max":{"reward":29,"stock":1},"paused":false}],"demand":{"history":{"values":[90,null,110,100]},"max":200,"season":2,"expected":1000},"prior":[{"arm":"price-19","served":100,"reward":380,"stock":20},{"arm":"price-29","served":100,"reward":348,"stock":12}],"policy":{"name":"oa-ts"},"forecast":"mean","feedback":{"timeout":"3600s","hold":"max"},"halfLife":20,"seed":1}}
');
INSERT INTO satchel.events VALUES (3, 2, 3, 3392590052993108049, 5572599275406990328, '{"sequence":2,"time":"2027-01-04T01:10:00Z","type":"planned","plan":{"period":1,"advice":1000,"arms":[0,1],"shares":[0.625,0.375],"shadowPrices":[0],"serves":1}}
{"sequence":3,"time":"2027-01-04T01:10:00Z","type":"decided","decision":{"id":"1","period":1,"shares":{"price-19":0.625,"price-29":0.375},"allowance":{"stock":100},"expiresAt":"2027-01-04T02:10:00Z","sequence":3,"advice":1000,"units":100,"missing":"spent"}}
');
INSERT INTO satchel.events VALUES (3, 4, 4, 5572599275406990328, -8505171110466281145, '{"sequence":4,"time":"2027-01-04T01:10:00Z","type":"recorded","id":"1","outcome":{"demand":100,"arms":{"price-19":{"served":40,"reward":152,"used":{"stock":8}},"price-29":{"served":60,"reward":203,"used":{"stock":7}}}}}
');
INSERT INTO satchel.events VALUES (3, 5, 6, -8505171110466281145, -6721734356860584452, '{"sequence":5,"time":"2027-01-04T01:10:00Z","type":"planned","plan":{"period":2,"advice":1000,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1}}
{"sequence":6,"time":"2027-01-04T01:10:00Z","type":"decided","decision":{"id":"2","period":2,"shares":{"price-19":1},"allowance":{"stock":108},"expiresAt":"2027-01-04T02:10:00Z","sequence":6,"advice":1000,"units":100,"missing":"spent"}}
');
INSERT INTO satchel.events VALUES (3, 7, 7, -6721734356860584452, -2998632978282752482, '{"sequence":7,"time":"2027-01-04T03:10:00Z","type":"expired","id":"2"}
');
INSERT INTO satchel.format VALUES (1);
SELECT pg_catalog.setval('satchel.campaigns_id_seq', 3, true);
ALTER TABLE ONLY satchel.campaigns
    ADD CONSTRAINT campaigns_name_key UNIQUE (name);
ALTER TABLE ONLY satchel.campaigns
    ADD CONSTRAINT campaigns_pkey PRIMARY KEY (id);
ALTER TABLE ONLY satchel.decisions
    ADD CONSTRAINT decisions_pkey PRIMARY KEY (campaign, id);
ALTER TABLE ONLY satchel.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (campaign, last);
ALTER TABLE ONLY satchel.snapshots
    ADD CONSTRAINT snapshots_pkey PRIMARY KEY (campaign);
