# kubectl apply -k deploy/replicas
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - kubernetes/replicas.yaml
  - kubernetes/proxy.yaml
configMapGenerator:
  - name: rightmost-proxy
    files: [haproxy.cfg]
# Name the image as you pushed it.
images:
  - {name: rightmost, newName: rightmost, newTag: latest}
