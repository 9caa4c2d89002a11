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
INSERT INTO satchel.campaigns OVERRIDING SYSTEM VALUE VALUES (1, 'coats', 5, -5318185184528468885, 1);
INSERT INTO satchel.campaigns OVERRIDING SYSTEM VALUE VALUES (2, 'routing', 76, -247034540373528480, 1);
INSERT INTO satchel.decisions VALUES (1, '1', 3, 4);
INSERT INTO satchel.decisions VALUES (2, 'r0', 3, 4);
INSERT INTO satchel.decisions VALUES (2, 'r1', 6, 7);
INSERT INTO satchel.decisions VALUES (2, 'r2', 9, 10);
INSERT INTO satchel.decisions VALUES (2, 'r3', 12, 13);
INSERT INTO satchel.decisions VALUES (2, 'r4', 15, 16);
INSERT INTO satchel.decisions VALUES (2, 'r5', 18, 19);
INSERT INTO satchel.decisions VALUES (2, 'r6', 21, 22);
INSERT INTO satchel.decisions VALUES (2, 'r7', 24, 25);
INSERT INTO satchel.decisions VALUES (2, 'r8', 27, 28);
INSERT INTO satchel.decisions VALUES (2, 'r9', 30, 31);
INSERT INTO satchel.decisions VALUES (2, 'r10', 33, 34);
INSERT INTO satchel.decisions VALUES (2, 'r11', 36, 37);
INSERT INTO satchel.decisions VALUES (2, 'r13', 43, 44);
INSERT INTO satchel.decisions VALUES (2, 'r14', 46, 47);
INSERT INTO satchel.decisions VALUES (2, 'r15', 49, 50);
INSERT INTO satchel.decisions VALUES (2, 'r16', 52, 53);
INSERT INTO satchel.decisions VALUES (2, 'r17', 55, 56);
INSERT INTO satchel.decisions VALUES (2, 'r18', 59, 60);
INSERT INTO satchel.decisions VALUES (2, 'r19', 62, 63);
INSERT INTO satchel.decisions VALUES (2, 'r20', 65, 66);
INSERT INTO satchel.decisions VALUES (2, 'r21', 68, 69);
INSERT INTO satchel.decisions VALUES (2, 'r22', 71, 72);
INSERT INTO satchel.decisions VALUES (2, 'r23', 74, 75);
INSERT INTO satchel.decisions VALUES (2, 'r12', 40, 76);
INSERT INTO satchel.events VALUES (1, 1, 1, 0, -5776902503057998323, '{"sequence":1,"time":"2026-12-24T11:57:12.5995729Z","type":"created","campaign":{"name":"coats","periods":10,"timezone":"UTC","decide":"per-period","budgets":{"money":1000},"arms":[{"name":"small","max":{"reward":1,"money":1},"paused":false},{"name":"large","max":{"reward":1,"money":2},"paused":false}],"demand":{"expected":100},"policy":{"name":"oa-ts"},"forecast":"auto","feedback":{"hold":"max"},"seed":1}}
');
INSERT INTO satchel.events VALUES (1, 2, 3, -5776902503057998323, -1222809837726451067, '{"sequence":2,"time":"2026-12-24T11:57:12.6194252Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1}}
{"sequence":3,"time":"2026-12-24T11:57:12.6194252Z","type":"decided","decision":{"id":"1","period":1,"arm":"small","probability":1,"allowance":{"money":200},"sequence":3,"advice":100,"units":10,"missing":"spent"}}
');
INSERT INTO satchel.events VALUES (1, 4, 4, -1222809837726451067, 8694044045662789966, '{"sequence":4,"time":"2026-12-24T11:57:12.6826147Z","type":"recorded","id":"1","outcome":{"demand":10,"reward":3,"used":{"money":4}}}
');
INSERT INTO satchel.events VALUES (1, 5, 5, 8694044045662789966, -5318185184528468885, '{"sequence":5,"time":"2026-12-24T11:57:12.690482Z","type":"forgot","arm":"large","period":2}
');
INSERT INTO satchel.events VALUES (2, 1, 1, 0, -6601518389170488947, '{"sequence":1,"time":"2026-12-24T11:57:10.8125283Z","type":"created-2","campaign":{"name":"routing","periods":10,"timezone":"UTC","decide":"per-request","budgets":{"money":1000},"arms":[{"name":"small","max":{"reward":1,"money":1},"paused":false},{"name":"large","max":{"reward":1,"money":2},"paused":false}],"features":{"task":"category"},"demand":{"expected":100},"prior":[{"arm":"small","served":1,"reward":0,"money":1,"task":"sql"},{"arm":"large","served":1,"reward":1,"money":2,"task":"sql"}],"policy":{"name":"oa-ts"},"forecast":"auto","feedback":{"hold":"max"},"seed":1}}
');
INSERT INTO satchel.events VALUES (2, 2, 3, -6601518389170488947, 4111590579854997211, '{"sequence":2,"time":"2026-12-24T11:57:11.561408Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.1893330208460257,0.8106669791539743],"shadowPrices":[0],"serves":1,"tactics":{"horizon":25,"temperature":0.1}}}
{"sequence":3,"time":"2026-12-24T11:57:11.561408Z","type":"decided","decision":{"id":"r0","period":1,"arm":"small","probability":0.17027324696083168,"allowance":{"money":1},"expiresAt":"2026-12-24T12:27:11.561408Z","features":{"task":"sql"},"sequence":3,"advice":100,"scores":[[0,0.730838,0],[1,0.8683594,0]]}}
');
INSERT INTO satchel.events VALUES (2, 4, 4, 4111590579854997211, 3724792565495968074, '{"sequence":4,"time":"2026-12-24T11:57:11.6922557Z","type":"recorded","id":"r0","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 5, 6, 3724792565495968074, -8101139215053625084, '{"sequence":5,"time":"2026-12-24T11:57:11.7751574Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.022269672985785673,0.9777303270142144],"shadowPrices":[0],"serves":1,"tactics":{"horizon":23.203125,"temperature":0.1}}}
{"sequence":6,"time":"2026-12-24T11:57:11.7751574Z","type":"decided","decision":{"id":"r1","period":1,"arm":"large","probability":0.97213004040521,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:11.7751574Z","features":{"task":"chat \u20AC"},"sequence":6,"advice":100,"scores":[[1,0.80580056,0],[0,0.519585,0]]}}
');
INSERT INTO satchel.events VALUES (2, 7, 7, -8101139215053625084, 3847432262021176389, '{"sequence":7,"time":"2026-12-24T11:57:11.794016Z","type":"recorded","id":"r1","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 8, 9, 3847432262021176389, 4399559980392232540, '{"sequence":8,"time":"2026-12-24T11:57:11.8098729Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.041589495643288545,0.9584105043567115],"shadowPrices":[0],"serves":1,"tactics":{"horizon":24.5,"temperature":0.1}}}
{"sequence":9,"time":"2026-12-24T11:57:11.8098729Z","type":"decided","decision":{"id":"r2","period":1,"arm":"large","probability":0.9650077152853206,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:11.8098729Z","features":{"task":"sql"},"sequence":9,"advice":100,"scores":[[1,0.8509271,0],[0,0.56867385,0]]}}
');
INSERT INTO satchel.events VALUES (2, 10, 10, 4399559980392232540, 4164991631208733546, '{"sequence":10,"time":"2026-12-24T11:57:11.8212295Z","type":"recorded","id":"r2","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 11, 12, 4164991631208733546, -2344534050300547652, '{"sequence":11,"time":"2026-12-24T11:57:11.8352566Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.06252891415152322,0.9374710858484767],"shadowPrices":[0],"serves":1,"tactics":{"horizon":23.57638888888889,"temperature":0.1}}}
{"sequence":12,"time":"2026-12-24T11:57:11.8352566Z","type":"decided","decision":{"id":"r3","period":1,"arm":"large","probability":0.9269448847695184,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:11.8352566Z","features":{"task":"chat \u20AC"},"sequence":12,"advice":100,"scores":[[1,0.72222316,0],[0,0.53872937,0]]}}
');
INSERT INTO satchel.events VALUES (2, 13, 13, -2344534050300547652, -6167504318957159085, '{"sequence":13,"time":"2026-12-24T11:57:11.8431819Z","type":"recorded","id":"r3","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 14, 15, -6167504318957159085, 6080440237616024926, '{"sequence":14,"time":"2026-12-24T11:57:11.8512644Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.10332112836331969,0.8966788716366803],"shadowPrices":[0],"serves":1,"tactics":{"horizon":24,"temperature":0.1}}}
{"sequence":15,"time":"2026-12-24T11:57:11.8512644Z","type":"decided","decision":{"id":"r4","period":1,"arm":"large","probability":0.9101362180035966,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:11.8512644Z","features":{"task":"sql"},"sequence":15,"advice":100,"scores":[[1,0.7134827,0],[0,0.5482901,0]]}}
');
INSERT INTO satchel.events VALUES (2, 16, 16, 6080440237616024926, 5898591552864856539, '{"sequence":16,"time":"2026-12-24T11:57:11.859203Z","type":"recorded","id":"r4","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 17, 18, 5898591552864856539, -6990408674897105816, '{"sequence":17,"time":"2026-12-24T11:57:11.86808Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.16708125173304225,0.8329187482669577],"shadowPrices":[0],"serves":1,"tactics":{"horizon":23.37890625,"temperature":0.1}}}
{"sequence":18,"time":"2026-12-24T11:57:11.86808Z","type":"decided","decision":{"id":"r5","period":1,"arm":"large","probability":0.8155188958355603,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:11.86808Z","sequence":18,"advice":100,"scores":[[1,0.6450813,0],[0,0.5492043,0]]}}
');
INSERT INTO satchel.events VALUES (2, 19, 19, -6990408674897105816, -1017300207923045708, '{"sequence":19,"time":"2026-12-24T11:57:11.8751589Z","type":"recorded","id":"r5","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 20, 21, -1017300207923045708, -6635533560428814704, '{"sequence":20,"time":"2026-12-24T11:57:11.8858448Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.18385088058423837,0.8161491194157616],"shadowPrices":[0],"serves":1,"tactics":{"horizon":23.5,"temperature":0.09999999999999999}}}
{"sequence":21,"time":"2026-12-24T11:57:11.8858448Z","type":"decided","decision":{"id":"r6","period":1,"arm":"large","probability":0.8282018116267952,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:11.8858448Z","features":{"task":"sql"},"sequence":21,"advice":100,"scores":[[1,0.6458631,0],[0,0.54427296,0]]}}
');
INSERT INTO satchel.events VALUES (2, 22, 22, -6635533560428814704, -7675263402556219599, '{"sequence":22,"time":"2026-12-24T11:57:11.8909746Z","type":"recorded","id":"r6","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 50, 50, 1736305780477311899, 5817145355226282572, '{"sequence":50,"time":"2026-12-24T11:57:12.1711759Z","type":"recorded","id":"r15","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 23, 24, -7675263402556219599, -3908676483465563955, '{"sequence":23,"time":"2026-12-24T11:57:11.8990323Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.28054284810557667,0.7194571518944235],"shadowPrices":[0],"serves":1,"tactics":{"horizon":23.017500000000002,"temperature":0.1}}}
{"sequence":24,"time":"2026-12-24T11:57:11.8990323Z","type":"decided","decision":{"id":"r7","period":1,"arm":"large","probability":0.7306874545013875,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:11.8990323Z","features":{"task":"chat \u20AC"},"sequence":24,"advice":100,"scores":[[1,0.68285733,0],[0,0.61470044,0]]}}
');
INSERT INTO satchel.events VALUES (2, 25, 25, -3908676483465563955, -7266512177135023596, '{"sequence":25,"time":"2026-12-24T11:57:11.9072391Z","type":"recorded","id":"r7","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 26, 27, -7266512177135023596, -8868014744969470863, '{"sequence":26,"time":"2026-12-24T11:57:11.9145494Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.2718194804881784,0.7281805195118216],"shadowPrices":[0],"serves":1,"tactics":{"horizon":23,"temperature":0.09045340337332909}}}
{"sequence":27,"time":"2026-12-24T11:57:11.9145494Z","type":"decided","decision":{"id":"r8","period":1,"arm":"small","probability":0.2779035343707165,"allowance":{"money":1},"expiresAt":"2026-12-24T12:27:11.9145494Z","features":{"task":"sql"},"sequence":27,"advice":100,"scores":[[0,0.5385012,0],[1,0.58941007,0]]}}
');
INSERT INTO satchel.events VALUES (2, 28, 28, -8868014744969470863, 3080047434373997146, '{"sequence":28,"time":"2026-12-24T11:57:11.9213144Z","type":"recorded","id":"r8","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 29, 30, 3080047434373997146, 240154541773695842, '{"sequence":29,"time":"2026-12-24T11:57:11.9271332Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.08546259744576819,0.9145374025542318],"shadowPrices":[0],"serves":1,"tactics":{"horizon":22.59201388888889,"temperature":0.09414688716912717}}}
{"sequence":30,"time":"2026-12-24T11:57:11.9271332Z","type":"decided","decision":{"id":"r9","period":1,"arm":"large","probability":0.8935435485925856,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:11.9271332Z","features":{"task":"chat \u20AC"},"sequence":30,"advice":100,"scores":[[1,0.7348885,0],[0,0.587695,0]]}}
');
INSERT INTO satchel.events VALUES (2, 31, 31, 240154541773695842, -6359391151421928149, '{"sequence":31,"time":"2026-12-24T11:57:11.9332239Z","type":"recorded","id":"r9","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 32, 33, -6359391151421928149, 2627218891539829222, '{"sequence":32,"time":"2026-12-24T11:57:11.938828Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.06791027500808519,0.9320897249919149],"shadowPrices":[0],"serves":1,"tactics":{"horizon":22.5,"temperature":0.08320502943378437}}}
{"sequence":33,"time":"2026-12-24T11:57:11.938828Z","type":"decided","decision":{"id":"r10","period":1,"arm":"large","probability":0.9516318946395342,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:11.938828Z","features":{"task":"sql"},"sequence":33,"advice":100,"scores":[[1,0.5913114,0],[0,0.44472775,0]]}}
');
INSERT INTO satchel.events VALUES (2, 34, 34, 2627218891539829222, 2664940299622386417, '{"sequence":34,"time":"2026-12-24T11:57:11.9470877Z","type":"recorded","id":"r10","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 35, 36, 2664940299622386417, 2498629456024493740, '{"sequence":35,"time":"2026-12-24T11:57:11.9550183Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.11402671150785602,0.8859732884921441],"shadowPrices":[0],"serves":1,"tactics":{"horizon":22.13647959183673,"temperature":0.08612538776448217}}}
{"sequence":36,"time":"2026-12-24T11:57:11.9550183Z","type":"decided","decision":{"id":"r11","period":1,"arm":"small","probability":0.13750858473661495,"allowance":{"money":1},"expiresAt":"2026-12-24T12:27:11.9550183Z","features":{"task":"chat \u20AC"},"sequence":36,"advice":100,"scores":[[0,0.6348548,0],[1,0.7541081,0]]}}
');
INSERT INTO satchel.events VALUES (2, 37, 37, 2498629456024493740, 5517613142302359295, '{"sequence":37,"time":"2026-12-24T11:57:11.9629664Z","type":"recorded","id":"r11","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 38, 38, 5517613142302359295, -7593690710720575821, '{"sequence":38,"time":"2026-12-24T11:57:11.9745618Z","type":"amended-2","campaign":{"name":"routing","periods":10,"timezone":"UTC","decide":"per-request","budgets":{"money":1000},"arms":[{"name":"small","max":{"reward":1,"money":1},"paused":false},{"name":"large","max":{"reward":1,"money":2},"paused":false}],"features":{"task":"category","length":"number"},"demand":{"expected":100},"policy":{"name":"oa-ts"},"forecast":"auto","feedback":{"hold":"max"},"seed":1}}
');
INSERT INTO satchel.events VALUES (2, 39, 40, -7593690710720575821, 3343012301881461815, '{"sequence":39,"time":"2026-12-24T11:57:12.0912Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.26475388147548135,0.7352461185245186],"shadowPrices":[0],"serves":1,"tactics":{"horizon":22,"temperature":0.07745966692414832}}}
{"sequence":40,"time":"2026-12-24T11:57:12.0912Z","type":"decided","decision":{"id":"r12","period":1,"arm":"large","probability":0.8057931057139203,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:12.0912Z","features":{"task":"sql","length":1206},"sequence":40,"advice":100,"scores":[[1,0.5292707,0],[0,0.47093576,0]]}}
');
INSERT INTO satchel.events VALUES (2, 41, 41, 3343012301881461815, -2777386201329438650, '{"sequence":41,"time":"2026-12-24T11:57:12.0961058Z","type":"recorded","id":"r12","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 42, 43, -2777386201329438650, 6954731324242657548, '{"sequence":42,"time":"2026-12-24T11:57:12.1232097Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.36118439234763106,0.638815607652369],"shadowPrices":[0],"serves":1,"tactics":{"horizon":21.6650390625,"temperature":0.07984359711335656}}}
{"sequence":43,"time":"2026-12-24T11:57:12.1232097Z","type":"decided","decision":{"id":"r13","period":1,"arm":"large","probability":0.5632293234016639,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:12.1232097Z","features":{"task":"chat \u20AC","length":1306.5},"sequence":43,"advice":100,"scores":[[1,0.83194244,0],[0,0.8150519,0]]}}
');
INSERT INTO satchel.events VALUES (2, 44, 44, 6954731324242657548, -6471124469210564002, '{"sequence":44,"time":"2026-12-24T11:57:12.1312505Z","type":"recorded","id":"r13","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 45, 46, -6471124469210564002, 8122835309745103513, '{"sequence":45,"time":"2026-12-24T11:57:12.1472661Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.3650745587282835,0.6349254412717166],"shadowPrices":[0],"serves":1,"tactics":{"horizon":21.5,"temperature":0.07276068751089988}}}
{"sequence":46,"time":"2026-12-24T11:57:12.1472661Z","type":"decided","decision":{"id":"r14","period":1,"arm":"large","probability":0.6087994684930101,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:12.1472661Z","features":{"task":"sql","length":1407},"sequence":46,"advice":100,"scores":[[1,0.85362685,0],[0,0.82615733,0]]}}
');
INSERT INTO satchel.events VALUES (2, 47, 47, 8122835309745103513, -3322573181195364900, '{"sequence":47,"time":"2026-12-24T11:57:12.1591783Z","type":"recorded","id":"r14","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 48, 49, -3322573181195364900, 1736305780477311899, '{"sequence":48,"time":"2026-12-24T11:57:12.1663647Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.4757526755332947,0.5242473244667053],"shadowPrices":[0],"serves":1,"tactics":{"horizon":21.18441358024691,"temperature":0.07452828945877453}}}
{"sequence":49,"time":"2026-12-24T11:57:12.1663647Z","type":"decided","decision":{"id":"r15","period":1,"arm":"small","probability":0.4904278388957494,"allowance":{"money":1},"expiresAt":"2026-12-24T12:27:12.1663647Z","features":{"task":"chat \u20AC","length":1507.5},"sequence":49,"advice":100,"scores":[[0,0.93862396,0],[1,0.9413104,0]]}}
');
INSERT INTO satchel.events VALUES (2, 51, 52, 5817145355226282572, 4488788192468007715, '{"sequence":51,"time":"2026-12-24T11:57:12.1869873Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.5140500181470068,0.4859499818529932],"shadowPrices":[0],"serves":2,"tactics":{"horizon":21,"temperature":0.06854067449118868}}}
{"sequence":52,"time":"2026-12-24T11:57:12.1869873Z","type":"decided","decision":{"id":"r16","period":1,"arm":"small","probability":0.5553658935913184,"allowance":{"money":1},"expiresAt":"2026-12-24T12:27:12.1869873Z","features":{"task":"sql","length":1608},"sequence":52,"advice":100,"scores":[[0,0.5668747,0],[1,0.5582345,0]]}}
');
INSERT INTO satchel.events VALUES (2, 53, 53, 4488788192468007715, -3534994955033645459, '{"sequence":53,"time":"2026-12-24T11:57:12.1952402Z","type":"recorded","id":"r16","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 54, 55, -3534994955033645459, 6029758698783508314, '{"sequence":54,"time":"2026-12-24T11:57:12.2031887Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.3366357017618519,0.6633642982381481],"shadowPrices":[0],"serves":2,"tactics":{"horizon":20.698125,"temperature":0.07052435189724408}}}
{"sequence":55,"time":"2026-12-24T11:57:12.2031887Z","type":"decided","decision":{"id":"r17","period":1,"arm":"small","probability":0.46182513766795735,"allowance":{"money":1},"expiresAt":"2026-12-24T12:27:12.2031887Z","features":{"task":"chat \u20AC","length":1708.5},"sequence":55,"advice":100,"scores":[[0,0.95453984,0],[1,0.9649517,0]]}}
');
INSERT INTO satchel.events VALUES (2, 56, 56, 6029758698783508314, 4210693395544267434, '{"sequence":56,"time":"2026-12-24T11:57:12.2109712Z","type":"recorded","id":"r17","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 57, 57, 4210693395544267434, -9106875747432497634, '{"sequence":57,"time":"2026-12-24T11:57:12.2235524Z","type":"forgot","arm":"small","period":1}
');
INSERT INTO satchel.events VALUES (2, 58, 59, -9106875747432497634, -3134053319466832537, '{"sequence":58,"time":"2026-12-24T11:57:12.2972816Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.8475974132755827,0.1524025867244172],"shadowPrices":[0],"serves":2,"tactics":{"horizon":20.5,"temperature":0.08017837257372731}}}
{"sequence":59,"time":"2026-12-24T11:57:12.2972816Z","type":"decided","decision":{"id":"r18","period":1,"arm":"small","probability":0.9783664639062851,"allowance":{"money":1},"expiresAt":"2026-12-24T12:27:12.2972816Z","features":{"task":"sql","length":1809},"sequence":59,"advice":100,"scores":[[0,0.9170211,0],[1,0.6367693,0]]}}
');
INSERT INTO satchel.events VALUES (2, 60, 60, -3134053319466832537, 3305404889505185100, '{"sequence":60,"time":"2026-12-24T11:57:12.3098576Z","type":"recorded","id":"r18","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 61, 62, 3305404889505185100, 3776741568591742885, '{"sequence":61,"time":"2026-12-24T11:57:12.3296215Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.9050490986534022,0.09495090134659782],"shadowPrices":[0],"serves":2,"tactics":{"horizon":20.208161157024794,"temperature":0.08106434833777774}}}
{"sequence":62,"time":"2026-12-24T11:57:12.3296215Z","type":"decided","decision":{"id":"r19","period":1,"arm":"small","probability":0.645470409985199,"allowance":{"money":1},"expiresAt":"2026-12-24T12:27:12.3296215Z","features":{"task":"chat \u20AC","length":1909.5},"sequence":62,"advice":100,"scores":[[0,0.9646276,0],[1,0.917773,0]]}}
');
INSERT INTO satchel.events VALUES (2, 63, 63, 3776741568591742885, -8834112382640829850, '{"sequence":63,"time":"2026-12-24T11:57:12.3391208Z","type":"recorded","id":"r19","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 64, 65, -8834112382640829850, -7567581890887313128, '{"sequence":64,"time":"2026-12-24T11:57:12.353823Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.902669174727414,0.09733082527258605],"shadowPrices":[0],"serves":2,"tactics":{"horizon":20,"temperature":0.07499999999999998}}}
{"sequence":65,"time":"2026-12-24T11:57:12.353823Z","type":"decided","decision":{"id":"r20","period":1,"arm":"small","probability":0.9850243482030038,"allowance":{"money":1},"expiresAt":"2026-12-24T12:27:12.353823Z","features":{"task":"sql","length":2010},"sequence":65,"advice":100,"scores":[[0,0.84020835,0],[1,0.57640976,0]]}}
');
INSERT INTO satchel.events VALUES (2, 66, 66, -7567581890887313128, 3608123761412160154, '{"sequence":66,"time":"2026-12-24T11:57:12.3617416Z","type":"recorded","id":"r20","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 67, 68, 3608123761412160154, 2983620738170621268, '{"sequence":67,"time":"2026-12-24T11:57:12.3687395Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.8775865098476792,0.12241349015232071],"shadowPrices":[0],"serves":2,"tactics":{"horizon":19.715711805555554,"temperature":0.07585826061362604}}}
{"sequence":68,"time":"2026-12-24T11:57:12.3687395Z","type":"decided","decision":{"id":"r21","period":1,"arm":"small","probability":0.6391173323097632,"allowance":{"money":1},"expiresAt":"2026-12-24T12:27:12.3687395Z","features":{"task":"chat \u20AC","length":2110.5},"sequence":68,"advice":100,"scores":[[0,0.95246243,0],[1,0.9111678,0]]}}
');
INSERT INTO satchel.events VALUES (2, 69, 69, 2983620738170621268, 7914321423336502499, '{"sequence":69,"time":"2026-12-24T11:57:12.3736455Z","type":"recorded","id":"r21","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 70, 71, 7914321423336502499, 1141227815384039318, '{"sequence":70,"time":"2026-12-24T11:57:12.389984Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.8544280044032948,0.14557199559670528],"shadowPrices":[0],"serves":2,"tactics":{"horizon":19.5,"temperature":0.07071067811865475}}}
{"sequence":71,"time":"2026-12-24T11:57:12.389984Z","type":"decided","decision":{"id":"r22","period":1,"arm":"small","probability":0.9634205278005166,"allowance":{"money":1},"expiresAt":"2026-12-24T12:27:12.389984Z","features":{"task":"sql","length":2211},"sequence":71,"advice":100,"scores":[[0,0.74664354,0],[1,0.57394874,0]]}}
');
INSERT INTO satchel.events VALUES (2, 72, 72, 1141227815384039318, -6008926546588918507, '{"sequence":72,"time":"2026-12-24T11:57:12.3979864Z","type":"recorded","id":"r22","outcome":{"reward":0,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 73, 74, -6008926546588918507, -6360877502995747742, '{"sequence":73,"time":"2026-12-24T11:57:12.4459763Z","type":"planned","plan":{"period":1,"advice":100,"arms":[0,1],"shares":[0.8384147999476829,0.16158520005231708],"shadowPrices":[0],"serves":2,"tactics":{"horizon":19.221523668639055,"temperature":0.07152474631380253}}}
{"sequence":74,"time":"2026-12-24T11:57:12.4459763Z","type":"decided","decision":{"id":"r23","period":1,"arm":"large","probability":0.4190941773778996,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:12.4459763Z","features":{"task":"chat \u20AC","length":2311.5},"sequence":74,"advice":100,"scores":[[1,0.9395294,0],[0,0.96199423,0]]}}
');
INSERT INTO satchel.events VALUES (2, 75, 75, -6360877502995747742, 3546981385609307175, '{"sequence":75,"time":"2026-12-24T11:57:12.4539308Z","type":"recorded","id":"r23","outcome":{"reward":1,"used":{"money":1}}}
');
INSERT INTO satchel.events VALUES (2, 76, 76, 3546981385609307175, -247034540373528480, '{"sequence":76,"time":"2026-12-24T11:57:12.4688683Z","type":"recorded","id":"r12","outcome":{"reward":1,"used":{"money":0.5}},"earlier":{"decision":{"id":"r12","period":1,"arm":"large","probability":0.8057931057139203,"allowance":{"money":2},"expiresAt":"2026-12-24T12:27:12.0912Z","features":{"task":"sql","length":1206},"sequence":40,"advice":100,"scores":[[1,0.5292707,0],[0,0.47093576,0]]},"outcome":{"reward":0,"used":{"money":1}},"expired":false}}
');
INSERT INTO satchel.campaigns OVERRIDING SYSTEM VALUE VALUES (3, 'parts', 18, 313132124703207997, 12);
INSERT INTO satchel.decisions VALUES (3, 'doubted', 9, 13);
INSERT INTO satchel.decisions VALUES (3, 'expired', 6, 14);
INSERT INTO satchel.decisions VALUES (3, 'revised', 16, 18);
INSERT INTO satchel.decisions VALUES (3, 'unrated', 3, 4);
INSERT INTO satchel.events VALUES (3, 1, 1, 0, -2167325314583722168, '{"sequence":1,"time":"2026-12-24T16:34:34.5990377Z","type":"created-2","campaign":{"name":"parts","periods":10,"timezone":"UTC","decide":"per-request","budgets":{"usd":100},"arms":[{"name":"model","max":{"reward":10,"usd":1},"min":{"reward":-5},"paused":false}],"demand":{},"policy":{"name":"ucb1"},"forecast":"auto","feedback":{"timeout":"12s","missing":"spent","hold":"max","missingReward":"zero","rewardTimeout":"14s"},"seed":1}}
');
INSERT INTO satchel.events VALUES (3, 2, 3, -2167325314583722168, -2438149319647830632, '{"sequence":2,"time":"2026-12-24T16:34:37.5834642Z","type":"planned","plan":{"period":1,"advice":10,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0]}}
{"sequence":3,"time":"2026-12-24T16:34:37.5834642Z","type":"decided","decision":{"id":"unrated","period":1,"arm":"model","probability":1,"allowance":{"usd":1},"expiresAt":"2026-12-24T16:34:49.5834642Z","sequence":3,"advice":10,"missing":"spent","missingReward":"zero","rewardDue":"2026-12-24T16:34:51.5834642Z"}}
');
INSERT INTO satchel.events VALUES (3, 4, 4, -2438149319647830632, -777123656827799007, '{"sequence":4,"time":"2026-12-24T16:34:39.7067627Z","type":"recorded-part","id":"unrated","outcome":{"used":{"usd":0.25}},"part":{"fingerprint":"5c4329a7094b1dd6"}}
');
INSERT INTO satchel.events VALUES (3, 5, 6, -777123656827799007, 2244481228762417723, '{"sequence":5,"time":"2026-12-24T16:34:41.9398702Z","type":"planned","plan":{"period":1,"advice":11,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0]}}
{"sequence":6,"time":"2026-12-24T16:34:41.9398702Z","type":"decided","decision":{"id":"expired","period":1,"arm":"model","probability":1,"allowance":{"usd":1},"expiresAt":"2026-12-24T16:34:53.9398702Z","sequence":6,"advice":11,"missing":"spent","missingReward":"zero","rewardDue":"2026-12-24T16:34:55.9398702Z"}}
');
INSERT INTO satchel.events VALUES (3, 7, 7, 2244481228762417723, -3843536990289207544, '{"sequence":7,"time":"2026-12-24T16:34:44.7013586Z","type":"recorded-part","id":"expired","outcome":{"used":{"usd":0.5}},"part":{"awaitsUse":true,"fingerprint":"ee06213969c43c92"}}
');
INSERT INTO satchel.events VALUES (3, 8, 9, -3843536990289207544, -4988895973964155008, '{"sequence":8,"time":"2026-12-24T16:34:46.7993178Z","type":"planned","plan":{"period":1,"advice":12,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0]}}
{"sequence":9,"time":"2026-12-24T16:34:46.7993178Z","type":"decided","decision":{"id":"doubted","period":1,"arm":"model","probability":1,"allowance":{"usd":0.5},"expiresAt":"2026-12-24T16:34:58.7993178Z","sequence":9,"advice":12,"missing":"spent","missingReward":"zero","rewardDue":"2026-12-24T16:35:00.7993178Z"}}
');
INSERT INTO satchel.events VALUES (3, 10, 10, -4988895973964155008, -8276101803684225904, '{"sequence":10,"time":"2026-12-24T16:34:49.0772106Z","type":"recorded-part","id":"doubted","outcome":{"reward":0,"used":{"usd":0.5}},"part":{"fingerprint":"553991be5e723263"}}
');
INSERT INTO satchel.events VALUES (3, 11, 11, -8276101803684225904, -4437236151771895020, '{"sequence":11,"time":"2026-12-24T16:34:50.8885439Z","type":"recorded-part","id":"doubted","outcome":{"reward":0,"used":{"usd":0.25}},"part":{"fingerprint":"5c4329a7094b1dd6"},"earlier":{"decision":{"id":"doubted","period":1,"arm":"model","probability":1,"allowance":{"usd":0.5},"expiresAt":"2026-12-24T16:34:58.7993178Z","sequence":9,"advice":12,"missing":"spent","missingReward":"zero","rewardDue":"2026-12-24T16:35:00.7993178Z"},"outcome":{"reward":0,"used":{"usd":0.5}},"part":{"fingerprint":"553991be5e723263"},"expired":false}}
');
INSERT INTO satchel.events VALUES (3, 12, 13, -4437236151771895020, -5987425339106489827, '{"sequence":12,"time":"2026-12-24T16:34:53.1881824Z","type":"lapsed"}
{"sequence":13,"time":"2026-12-24T16:34:53.1881824Z","type":"recorded-part","id":"doubted","outcome":{"reward":0,"used":{"usd":0.25}},"moreFlags":["needs-revision"],"part":{"fingerprint":"5c4329a7094b1dd6"},"earlier":{"decision":{"id":"doubted","period":1,"arm":"model","probability":1,"allowance":{"usd":0.5},"expiresAt":"2026-12-24T16:34:58.7993178Z","sequence":9,"advice":12,"missing":"spent","missingReward":"zero","rewardDue":"2026-12-24T16:35:00.7993178Z"},"outcome":{"reward":0,"used":{"usd":0.25}},"part":{"fingerprint":"5c4329a7094b1dd6"},"expired":false,"replaced":["553991be5e723263","b923c56711e10f7f"]}}
');
INSERT INTO satchel.events VALUES (3, 14, 16, -5987425339106489827, -2843885565963404719, '{"sequence":14,"time":"2026-12-24T16:34:55.1175588Z","type":"expired","id":"expired","earlier":{"decision":{"id":"expired","period":1,"arm":"model","probability":1,"allowance":{"usd":1},"expiresAt":"2026-12-24T16:34:53.9398702Z","sequence":6,"advice":11,"missing":"spent","missingReward":"zero","rewardDue":"2026-12-24T16:34:55.9398702Z"},"outcome":{"used":{"usd":0.5}},"part":{"awaitsUse":true,"fingerprint":"ee06213969c43c92"},"expired":false}}
{"sequence":15,"time":"2026-12-24T16:34:55.1175588Z","type":"planned","plan":{"period":1,"advice":13.5,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0]}}
{"sequence":16,"time":"2026-12-24T16:34:55.1175588Z","type":"decided","decision":{"id":"revised","period":1,"arm":"model","probability":1,"allowance":{"usd":1},"expiresAt":"2026-12-24T16:35:07.1175588Z","sequence":16,"advice":13.5,"missing":"spent","missingReward":"zero","rewardDue":"2026-12-24T16:35:09.1175588Z"}}
');
INSERT INTO satchel.events VALUES (3, 17, 18, -2843885565963404719, 313132124703207997, '{"sequence":17,"time":"2026-12-24T16:34:57.1392501Z","type":"lapsed"}
{"sequence":18,"time":"2026-12-24T16:34:57.1392501Z","type":"recorded-part","id":"revised","outcome":{"reward":-2,"used":{"usd":0.5}},"part":{"fingerprint":"ad4d060123da7882","revisions":{"reward":2,"used.usd":2}}}
');
INSERT INTO satchel.campaigns OVERRIDING SYSTEM VALUE VALUES (4, 'sale', 2, 7838948282782561384, 1);
INSERT INTO satchel.events VALUES (4, 1, 1, 0, 3997376739125174615, '{"sequence":1,"time":"2026-12-24T16:42:45.4917051Z","type":"created-2","campaign":{"name":"sale","periods":42,"periodLength":"1d","start":"2027-10-25T00:00:00","timezone":"UTC","decide":"per-period","budgets":{"stock":400},"arms":[{"name":"full","max":{"reward":30,"stock":1},"paused":false}],"demand":{"history":{"values":[100,110,90,300,280]},"holidays":"DE","events":[{"name":"sale","from":"2027-11-26","to":"2027-11-29","times":3},{"name":"launch","from":-1,"to":0}]},"policy":{"name":"oa-ts"},"forecast":"auto","feedback":{"hold":"max"},"seed":1}}
');
INSERT INTO satchel.events VALUES (4, 2, 2, 3997376739125174615, 7838948282782561384, '{"sequence":2,"time":"2026-12-24T16:42:48.1976213Z","type":"advised-2","total":9000,"low":7000,"high":11000}
');
INSERT INTO satchel.campaigns OVERRIDING SYSTEM VALUE VALUES (5, 'rewound', 3, 4340687974131102994, 3);
INSERT INTO satchel.events VALUES (5, 1, 1, 0, 6534732585663211874, '{"sequence":1,"time":"2026-12-24T16:49:27.2339252Z","type":"created","campaign":{"name":"rewound","periods":30,"periodLength":"1d","start":"2026-12-24T00:00:00","timezone":"UTC","decide":"per-request","budgets":{"stock":9},"arms":[{"name":"a","max":{"reward":1,"stock":1},"paused":false}],"demand":{},"policy":{"name":"ucb1"},"forecast":"auto","feedback":{"hold":"max"},"seed":1}}
');
INSERT INTO satchel.events VALUES (5, 2, 2, 6534732585663211874, -410975318859484385, '{"sequence":2,"time":"2027-12-24T16:49:30.6738368Z","type":"decided","decision":{"id":"auto-2","period":366,"arm":"none","probability":1,"reason":"finished","allowance":{},"sequence":2,"advice":0}}
');
INSERT INTO satchel.events VALUES (5, 3, 3, -410975318859484385, 4340687974131102994, '{"sequence":3,"time":"2026-12-24T16:49:34.2664251Z","type":"rewound"}
');
INSERT INTO satchel.campaigns OVERRIDING SYSTEM VALUE VALUES (6, 'windows', 8, 8265869668660276929, 6);
INSERT INTO satchel.decisions VALUES (6, 'first', 3, 4);
INSERT INTO satchel.decisions VALUES (6, 'later', 6, 8);
INSERT INTO satchel.events VALUES (6, 1, 1, 0, 8507190002396748353, '{"sequence":1,"time":"2026-12-24T17:03:57.240796Z","type":"created-2","campaign":{"name":"windows","periodLength":"1d","timezone":"UTC","decide":"per-request","budgets":{"usd":[{"amount":10,"every":"1w","carry":true},{"amount":3,"every":2}]},"serve":"all","arms":[{"name":"model","max":{"reward":1,"usd":1},"paused":false}],"demand":{},"policy":{"name":"oa-ts"},"forecast":"auto","feedback":{"hold":"max"},"seed":1}}
');
INSERT INTO satchel.events VALUES (6, 2, 3, 8507190002396748353, 5834461970100774871, '{"sequence":2,"time":"2026-12-24T17:04:00.4622796Z","type":"planned","plan":{"period":1,"advice":181,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0]}}
{"sequence":3,"time":"2026-12-24T17:04:00.4622796Z","type":"decided","decision":{"id":"first","period":1,"arm":"model","probability":1,"allowance":{"usd":1},"expiresAt":"2026-12-24T17:34:00.4622796Z","sequence":3,"advice":181},"firstToNamePeriod":true}
');
INSERT INTO satchel.events VALUES (6, 4, 4, 5834461970100774871, -7338900579239844861, '{"sequence":4,"time":"2026-12-24T17:04:03.0150087Z","type":"recorded","id":"first","outcome":{"reward":1,"used":{"usd":0.5}}}
');
INSERT INTO satchel.events VALUES (6, 5, 6, -7338900579239844861, 8857043548032976085, '{"sequence":5,"time":"2026-12-24T17:04:05.0878158Z","type":"planned","plan":{"period":8,"advice":27.10371625198516,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0]}}
{"sequence":6,"time":"2026-12-24T17:04:05.0878158Z","type":"decided","decision":{"id":"later","period":8,"arm":"model","probability":1,"allowance":{"usd":1},"expiresAt":"2026-12-24T17:34:05.0878158Z","sequence":6,"advice":27.10371625198516}}
');
INSERT INTO satchel.events VALUES (6, 7, 7, 8857043548032976085, -1906844093351642403, '{"sequence":7,"time":"2026-12-24T17:04:07.3109854Z","type":"amended-2","campaign":{"name":"windows","periodLength":"1d","timezone":"UTC","decide":"per-request","budgets":{"usd":[{"amount":20,"every":"1w","carry":true},{"amount":3,"every":2}]},"serve":"all","arms":[{"name":"model","max":{"reward":1,"usd":1},"paused":false}],"demand":{},"policy":{"name":"oa-ts"},"forecast":"auto","feedback":{"hold":"max"},"seed":1}}
');
INSERT INTO satchel.events VALUES (6, 8, 8, -1906844093351642403, 8265869668660276929, '{"sequence":8,"time":"2026-12-24T17:04:09.0726425Z","type":"recorded","id":"later","outcome":{"reward":1,"used":{"usd":0.25}}}
');
INSERT INTO satchel.campaigns OVERRIDING SYSTEM VALUE VALUES (7, 'baseline', 1, 2338338432782123192, 1);
INSERT INTO satchel.events VALUES (7, 1, 1, 0, 2338338432782123192, '{"sequence":1,"time":"2026-12-24T17:15:48.7129118Z","type":"created-2","campaign":{"name":"baseline","periods":30,"timezone":"UTC","decide":"per-period","budgets":{"stock":600},"arms":[{"name":"price-59","max":{"reward":59,"stock":1},"paused":false},{"name":"price-79","max":{"reward":79,"stock":1},"paused":false}],"demand":{},"policy":{"name":"oa-ts"},"forecast":"auto","feedback":{"hold":"max"},"baseline":"price-59","units":{"reward":"\u20AC","stock":"coats","demand":"visitors"},"seed":1}}
');
INSERT INTO satchel.campaigns OVERRIDING SYSTEM VALUE VALUES (8, 'failures', 13, 8540955908643879870, 9);
INSERT INTO satchel.decisions VALUES (8, 'first', 3, 4);
INSERT INTO satchel.decisions VALUES (8, 'fourth', 12, 13);
INSERT INTO satchel.decisions VALUES (8, 'second', 6, 7);
INSERT INTO satchel.decisions VALUES (8, 'third', 9, 10);
INSERT INTO satchel.events VALUES (8, 1, 1, 0, 6610793442459433424, '{"sequence":1,"time":"2026-12-24T17:17:58.8393882Z","type":"created-2","campaign":{"name":"failures","periods":9,"timezone":"UTC","decide":"per-request","budgets":{"usd":100},"serve":"all","arms":[{"name":"a","max":{"reward":1,"usd":1},"paused":false}],"demand":{"expected":90},"policy":{"name":"oa-ts"},"forecast":"auto","feedback":{"hold":"max"},"seed":1}}
');
INSERT INTO satchel.events VALUES (8, 2, 3, 6610793442459433424, 6256816257426138580, '{"sequence":2,"time":"2026-12-24T17:18:00.7170487Z","type":"planned","plan":{"period":1,"advice":90,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0]}}
{"sequence":3,"time":"2026-12-24T17:18:00.7170487Z","type":"decided","decision":{"id":"first","period":1,"arm":"a","probability":1,"allowance":{"usd":1},"expiresAt":"2026-12-24T17:48:00.7170487Z","sequence":3,"advice":90}}
');
INSERT INTO satchel.events VALUES (8, 4, 4, 6256816257426138580, -3504033514120974408, '{"sequence":4,"time":"2026-12-24T17:18:02.7783471Z","type":"recorded-part","id":"first","outcome":{"reward":0,"used":{"usd":0.25}},"part":{"failed":true,"fingerprint":"0b2e98617999f412"}}
');
INSERT INTO satchel.events VALUES (8, 5, 6, -3504033514120974408, -9082484308606621849, '{"sequence":5,"time":"2026-12-24T17:18:04.7804986Z","type":"planned","plan":{"period":1,"advice":90,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0]}}
{"sequence":6,"time":"2026-12-24T17:18:04.7804986Z","type":"decided","decision":{"id":"second","period":1,"arm":"a","probability":1,"allowance":{"usd":1},"expiresAt":"2026-12-24T17:48:04.7804986Z","sequence":6,"advice":90}}
');
INSERT INTO satchel.events VALUES (8, 7, 7, -9082484308606621849, -4254088352717201008, '{"sequence":7,"time":"2026-12-24T17:18:07.9711108Z","type":"recorded-part","id":"second","outcome":{"used":{"usd":0.25}},"part":{"fingerprint":"5c4329a7094b1dd6"}}
');
INSERT INTO satchel.events VALUES (8, 8, 9, -4254088352717201008, -7913472179915721012, '{"sequence":8,"time":"2026-12-24T17:18:11.0823231Z","type":"planned","plan":{"period":1,"advice":90,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0]}}
{"sequence":9,"time":"2026-12-24T17:18:11.0823231Z","type":"decided","decision":{"id":"third","period":1,"arm":"a","probability":1,"allowance":{"usd":1},"expiresAt":"2026-12-24T17:48:11.0823231Z","sequence":9,"advice":90}}
');
INSERT INTO satchel.events VALUES (8, 10, 10, -7913472179915721012, 2807074156328350529, '{"sequence":10,"time":"2026-12-24T17:18:14.4257199Z","type":"recorded-part","id":"third","outcome":{"used":{"usd":0.25}},"part":{"fingerprint":"5c4329a7094b1dd6"}}
');
INSERT INTO satchel.events VALUES (8, 11, 12, 2807074156328350529, 3144635530112986104, '{"sequence":11,"time":"2026-12-24T17:18:17.3537912Z","type":"planned","plan":{"period":1,"advice":90,"arms":[0],"shares":[1],"shadowPrices":[0],"serves":1,"fallbacks":[0]}}
{"sequence":12,"time":"2026-12-24T17:18:17.3537912Z","type":"decided","decision":{"id":"fourth","period":1,"arm":"a","probability":1,"allowance":{"usd":1},"expiresAt":"2026-12-24T17:48:17.3537912Z","sequence":12,"advice":90}}
');
INSERT INTO satchel.events VALUES (8, 13, 13, 3144635530112986104, 8540955908643879870, '{"sequence":13,"time":"2026-12-24T17:18:20.587865Z","type":"recorded-part","id":"fourth","outcome":{"used":{"usd":0.25}},"part":{"failed":true,"fingerprint":"0b2e98617999f412"}}
');
INSERT INTO satchel.format VALUES (2);
SELECT pg_catalog.setval('satchel.campaigns_id_seq', 8, true);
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
