# Two replicas behind HAProxy, on 127.0.0.1:8080:
#     docker compose -f deploy/replicas/compose.yaml up --build
# For a public site, set PUBLISH=80 and HOSTS=its.name.
services:
  rightmost:
    build: ../..
    image: rightmost
    # Each replica gets a volume of its own for its cache, by the image's VOLUME.
    deploy:
      replicas: 2
      resources:
        limits: {cpus: "2", memory: 1536M}
    environment:
      RIGHTMOST_WORKERS: "2"
      RIGHTMOST_MAX_TOTAL_MEMORY: "1024"
      RIGHTMOST_CACHE_MEMORY: "128"
      RIGHTMOST_CACHE_SIZE: "512"
      RIGHTMOST_RATE_LIMIT: ${RATE_LIMIT:-3000}
      RIGHTMOST_ALLOW_HOSTS: ${HOSTS:-localhost}
      RIGHTMOST_TRUSTED_PROXIES: 172.30.80.0/24
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped

  proxy:
    image: haproxy:2.6
    depends_on: [rightmost]
    ports: ["${PUBLISH:-127.0.0.1:8080}:8000"]
    environment:
      PROXY_BIND: ":8000"
      REPLICA_NAME: rightmost
    volumes: ["./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro"]
    deploy:
      resources:
        limits: {memory: 768M}
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped

networks:
  default:
    ipam:
      config: [{subnet: 172.30.80.0/24}]
